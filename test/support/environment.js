import { AsyncLocalStorage } from 'node:async_hooks';
import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// Values of these classes pass between a test and the product, and are told apart by their class.
const SHARED = { Date, Map, Set, Error, RangeError, SyntaxError, TypeError, ArrayBuffer };

// Jest leaves a storage enabled for each file that has run, and Node 20 visits them all for every promise.
const storages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...words) {
  storages.add(this);
  return run.apply(this, words);
};

function freeze(value) {
  if (!Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(freeze);
}

/** A sandbox for one test file, beside a product that runs outside it. transformer.js says why. */
export default class Environment extends TestEnvironment {
  #settings = { ...process.env };

  /**
   * Jest's sandbox passes each use of a global, even `Math` or `NaN`, through Node's C++ code and a proxy, which makes
   * arithmetic several times slower. From 20.18, Node can give a sandbox an ordinary global object. Jest has no setting
   * for that, so its one call to `createContext` is redirected.
   */
  constructor(config, context) {
    const { createContext } = vm;
    const ordinary = vm.constants?.DONT_CONTEXTIFY;
    if (ordinary) vm.createContext = () => createContext(ordinary);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
    Object.assign(this.global, SHARED, { importOnce: (specifier) => import(specifier) });
    this.global.process.env = process.env;
  }

  /** The product keeps only caches between files. Of what they share, a test could change only the shipped files. */
  async setup() {
    await super.setup();
    freeze((await import('../../dist/edition/folder.js')).shippedFiles());
  }

  async teardown() {
    for (const name of Object.keys(process.env)) if (!(name in this.#settings)) delete process.env[name];
    Object.assign(process.env, this.#settings);
    for (const storage of storages) storage.disable();
    storages.clear();
    await super.teardown();
  }
}
