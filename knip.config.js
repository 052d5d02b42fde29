// What knip needs to find unused files, exports and dependencies. It reads only source, so nothing has to be built.
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import bench from './bench/tsup.config.ts';
import { packageFolders, root } from './scripts/workspace.js';

/** A tool, a thread or a test's process loads these by their paths. */
const LOADED_BY_PATH = [
  'tsup.config.ts',
  'src/**/{worker,start-in-browser}.ts',
  'test/**/*.test.ts',
  'test/**/{*-process.js,kill-signers.js,typings.ts}',
];

/** What each package loads by a name that knip cannot see. */
const HIDDEN = {
  // The AssemblyScript compiler reads the kernels, which import generated files. The build embeds what it compiles.
  'packages/hash': { ignore: ['assembly/**'], ignoreUnresolved: [/\.wasm\.js$/] },
  // The tests try each driver in turn.
  'packages/mss': { ignoreDependencies: ['better-sqlite3', 'libsql'] },
  // A test gives its Solidity to the compiler.
  'integrations/ethereum': { ignoreDependencies: ['@openzeppelin/contracts'] },
};

/**
 * @param {string} folder a package
 * @returns {[string, { entry: string[] }]}
 */
function workspaceOf(folder) {
  const { exports = {}, bin = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const built = [...Object.values(exports).flatMap((target) => target.default ?? []), ...Object.values(bin)];
  const entry = [...built.map((file) => `src/${basename(file, '.js')}.ts`), ...LOADED_BY_PATH];
  const name = relative(root, folder).replaceAll('\\', '/');
  return [name, { entry, ...HIDDEN[name] }];
}

export default {
  // Loading a package's configuration would compile its kernels.
  tsup: false,
  // A type in an exported function's signature is exported with it.
  ignoreExportsUsedInFile: { interface: true, type: true },
  workspaces: {
    ...Object.fromEntries(packageFolders().map(workspaceOf)),
    '.': {
      entry: ['presets/{backend,commonjs,workerd}.js', 'scripts/bundle.js'],
      // scripts/ and the tests start these as programs.
      ignoreDependencies: ['@biomejs/biome', 'knip', 'pnpm', 'turbo'],
    },
    bench: { entry: ['tsup.config.ts', ...Object.values(bench.entry)] },
    examples: { entry: ['*/*.js'] },
    // The docs' examples are compiled in this folder, and one of them imports pg.
    tests: { entry: ['**/*.test.ts', 'runtimes/programs/*.js'], ignoreDependencies: ['@types/pg'] },
  },
};
