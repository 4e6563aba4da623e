export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  // The clean-up works through the proxy that this environment does without.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  testSequencer: '<rootDir>/test/support/sequencer.js',
  extensionsToTreatAsEsm: ['.ts'],
  globalSetup: '<rootDir>/test/support/build-first.js',
  transform: { '\\.ts$': '<rootDir>/test/support/transformer.js' },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // Generous, since browsers and child processes start slowly on a busy machine. No test measures time.
  testTimeout: 120_000,
  maxWorkers: 2,
  // A worker with a large heap can need more than the usual half second to exit. One that leaks is still reported.
  workerGracefulExitTimeout: 5_000,
};
