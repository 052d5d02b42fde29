import { defineConfig } from 'vitest/config';

// The one test preset. Tests import packages by name, so they run the built code, worker files included.
export default defineConfig({
  test: {
    include: ['{packages,integrations,apps}/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    setupFiles: ['presets/test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
