import { defaultExclude, defineConfig } from 'vitest/config';
import { skippedReporter } from './presets/skipped.js';

const ALL = ['{packages,integrations,apps}/*/test/**/*.test.ts', 'tests/**/*.test.ts'];

/** Starting a process for a file takes longer than most files do, so only these get one of their own. */
const ISOLATED = [
  // They replace a module.
  '{packages,integrations,apps}/*/test/**/*.isolated.test.ts',
  // They watch back ends and threads start.
  'packages/hash/test/**/*.test.ts',
  // They are long, and isolated files run first.
  'tests/{examples,install,runtimes}/*.test.ts',
];

// Plain JavaScript makes keys tens of times slower.
const timeout = process.env.TEST_BACKEND === 'js' ? 600_000 : 120_000;

// Tests import packages by name, so they run the built code, worker files included.
const common = {
  setupFiles: ['presets/test.ts'],
  server: { deps: { external: [/\/dist\//] } },
  // Node reads these certificates at every start, which can take longer than a command. Only npm needs them.
  env: { NODE_EXTRA_CA_CERTS: '', NPM_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '' },
  testTimeout: timeout,
  hookTimeout: timeout,
};

const summary = process.env.GITHUB_STEP_SUMMARY;

export default defineConfig({
  test: {
    // A project that inherited this would not heed --maxWorkers.
    maxWorkers: 2,
    ...(summary && { reporters: ['default', 'github-actions', skippedReporter(summary, import.meta.dirname)] }),
    projects: [
      { test: { ...common, name: 'isolated', include: ISOLATED } },
      { test: { ...common, name: 'shared', include: ALL, exclude: [...defaultExclude, ...ISOLATED], isolate: false } },
    ],
  },
});
