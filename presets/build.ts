import type { Plugin } from 'esbuild';
import type { Options } from 'tsup';
import { noBareImports } from './chunks.js';
import { addNotices } from './licences.js';

/** tsup copies in whatever is not among a package's `dependencies`, and that code's licence must go with it. */
const notices: Plugin = {
  name: 'licence-notices',
  setup: (build) => build.onEnd(({ metafile }) => metafile && addNotices(metafile, 'dist')),
};

/**
 * The one build: ESM with shared chunks, all flat in `dist/`, so that each can find its package's worker file. The entry
 * `iota/worker` becomes `iota-worker.js`.
 */
export function buildPreset(entries: string[], overrides: Options = {}): Options {
  return {
    entry: Object.fromEntries(entries.map((name) => [name.replaceAll('/', '-'), `src/${name}.ts`])),
    format: 'esm',
    target: 'es2023',
    splitting: true,
    removeNodeProtocol: false,
    dts: true,
    clean: true,
    silent: true,
    ...overrides,
    plugins: [noBareImports, ...(overrides.plugins ?? [])],
    esbuildPlugins: [notices, ...(overrides.esbuildPlugins ?? [])],
  };
}
