import { configDefaults, defineConfig } from 'vitest/config';

/** Hostile input and generated programs. The rule suites have a slow part too, which they pick by the mode. */
const SLOW = ['tests/robustness/*.test.ts', 'tests/repairs/*.test.ts', 'tests/ranges/soundness.test.ts'];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'slow' ? [...SLOW, 'tests/rules/**/*.test.ts'] : ['tests/**/*.test.ts'],
    exclude: [...configDefaults.exclude, 'tests/integration/**', ...(mode === 'slow' ? [] : SLOW)],
    // Loading the parser and the compiler once for all files halves the run.
    isolate: false,
    maxWorkers: '100%',
    // The first typed case of a file builds a TypeScript program, which is slow on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
