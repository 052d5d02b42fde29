import { defineConfig } from 'vitest/config';

// The one test preset. Tests import packages by name, so they run the built code, worker files included.
export default defineConfig({
  test: {
    include: ['{packages,integrations,apps}/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    setupFiles: ['presets/test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    // Node reads these certificates at every start, which can take longer than a command. Only npm needs them.
    env: { NODE_EXTRA_CA_CERTS: '', NPM_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '' },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
