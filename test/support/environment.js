import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/**
 * Jest's sandbox passes each use of a global, even `Math` or `NaN`, through Node's C++ code and a proxy, which makes
 * arithmetic several times slower. From 20.18, Node can give a sandbox an ordinary global object. Jest has no setting
 * for that, so its one call to `createContext` is redirected.
 */
export default class Environment extends TestEnvironment {
  constructor(config, context) {
    const { createContext } = vm;
    const ordinary = vm.constants?.DONT_CONTEXTIFY;
    if (ordinary) vm.createContext = () => createContext(ordinary);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
  }
}
