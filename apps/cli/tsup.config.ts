import type { Plugin } from 'esbuild';
import { buildPreset } from '../../presets/build.js';
import { fewerChunks } from '../../presets/chunks.js';

/** What commander gets for each `require` of one of Node's modules, since an ES module has no `require`. */
const BUILT_INS: Record<string, string> = {
  // It is for subcommands that are programs of their own. We have none, and it takes milliseconds to load.
  'node:child_process': '',
  // Importing it would open standard input.
  'node:process': 'module.exports = process;',
};

const builtIns: Plugin = {
  name: 'built-ins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'require-call' ? { path, namespace: 'built-in' } : undefined,
    );
    build.onLoad({ filter: /^/, namespace: 'built-in' }, ({ path }) => ({
      contents: BUILT_INS[path] ?? `import builtIn from '${path}'; module.exports = builtIn;`,
    }));
  },
};

// commander is a devDependency, so it is copied in: as eight files of its own it would add 10 ms to every start.
export default buildPreset(['merkle'], {
  dts: false,
  // There is less to parse at each start, and the command never prints a stack.
  minify: true,
  // tsup would bundle an optional dependency.
  external: ['libsql', 'pg'],
  esbuildPlugins: [builtIns],
  plugins: [fewerChunks],
});
