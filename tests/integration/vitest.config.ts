import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['*.test.ts'],
    globalSetup: 'support/setup.ts',
    // Each test starts whole tools, and some wait for the registry.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
  cacheDir: '../../node_modules/.vite',
});
