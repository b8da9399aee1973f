import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/browser/**'],
    // Vitest would keep a core for itself, which on two cores leaves one worker.
    maxWorkers: '100%',
    // Tests start bundlers and compilers, on machines that may be slow. None of them measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The tests use the built package as Node loads it.
    server: { deps: { external: [/\/dist\//, /hookc-test-/] } },
  },
});
