import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['plugins']>[number];

/**
 * esbuild has each file import all the chunks below it, in case they have side effects. Ours have none, and Node takes
 * time to resolve each import.
 */
export const noBareImports: Plugin = {
  name: 'no-bare-imports',
  renderChunk: (code) => ({ code: code.replaceAll(/^import "\.\/chunk-\w+\.js";\n/gm, '') }),
};

/**
 * Joins chunks that always load together, since Node takes about half a millisecond for each file. esbuild cuts out
 * whatever a module that is imported on demand shares with its importer. Rollup sees that this has been loaded already.
 */
export const fewerChunks: Plugin = {
  name: 'fewer-chunks',
  async buildEnd({ writtenFiles }): Promise<void> {
    const { rollup } = await import('rollup');
    const files = writtenFiles.map(({ name }) => name).filter((name) => name.endsWith('.js'));
    const bundle = await rollup({
      input: files.filter((file) => basename(file, '.js') in this.options.entry),
      external: (id, importer, isResolved) => importer !== undefined && !isResolved && !id.startsWith('.'),
      treeshake: false,
      preserveEntrySignatures: 'strict',
    });
    const { output } = await bundle.write({
      dir: this.options.outDir,
      chunkFileNames: 'chunk-[hash].js',
      hashCharacters: 'base36',
      hoistTransitiveImports: false,
    });
    const kept = output.map(({ fileName }) => fileName);
    for (const file of files) if (!kept.includes(basename(file))) rmSync(file);
  },
};
