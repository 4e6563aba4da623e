import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = `Array, Boolean, Error, Float64Array, Int32Array, JSON, Map, Math, Number, Object, Promise, Reflect,
  RegExp, Set, String, Symbol, Uint8Array, Uint32Array, WeakMap, isFinite, isNaN, parseFloat, parseInt`;

/**
 * In jest's sandbox each use of a global such as `Math` is a call into Node's C++ code, which makes arithmetic several
 * times slower. A constant of the same name and value is found first, at the usual speed.
 */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
  }
}
