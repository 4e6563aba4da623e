export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  // The clean-up works through the proxy that this environment does without.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  testSequencer: '<rootDir>/test/support/sequencer.js',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
  moduleNameMapper: {
    // The built module has the precompiled schemas beside it, so that each test file need not compile them again.
    '^\\./compile\\.js$': '<rootDir>/dist/schema/compile.js',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // Generous, since browsers and child processes start slowly on a busy machine. No test measures time.
  testTimeout: 120_000,
  maxWorkers: 2,
  // Node never frees the modules of a finished test file, and a worker that holds many of them slows down.
  workerIdleMemoryLimit: '400MB',
  // A worker with a large heap can need more than the usual half second to exit. One that leaks is still reported.
  workerGracefulExitTimeout: 5_000,
};
