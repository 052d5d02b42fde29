// Makes the root's `dist/`: the built command and all that it imports, for an install straight from git.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { addNotices, noticesIn } from '../presets/licences.js';
import { packageFolders, root } from './workspace.js';

// Each package looks for its workers beside its own code, so all of them go in one folder.
const workers = readdirSync(join(root, 'packages')).flatMap((name) => {
  const dist = join(root, 'packages', name, 'dist');
  return readdirSync(dist).flatMap((file) => (file.endsWith('-worker.js') ? [join(dist, file)] : []));
});

rmSync(join(root, 'dist'), { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [join(root, 'apps/cli/dist/merkle.js'), ...workers],
  entryNames: '[name]',
  outdir: join(root, 'dist'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // It has a binary for each system.
  external: ['libsql'],
  // Some dependencies are CommonJS, and require Node's own modules.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
  },
  metafile: true,
  logLevel: 'error',
});
const inherited = packageFolders().flatMap((folder) => noticesIn(join(folder, 'dist')));
addNotices(metafile, join(root, 'dist'), inherited);
// No bundler sees the binaries, which are looked for beside the code too.
cpSync(join(root, 'packages/hash/dist/native'), join(root, 'dist/native'), { recursive: true });
