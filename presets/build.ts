import type { Options } from 'tsup';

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
  };
}
