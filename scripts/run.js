// Every npm script of the workspace: `node scripts/run.js TASK [arguments]`.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, buildCommand, install, root, tool } from './workspace.js';

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const tasks = {
  build,

  async start(args) {
    await buildCommand();
    // npm has moved to the project's root; paths are meant from where the user stands.
    process.chdir(process.env.INIT_CWD ?? process.cwd());
    const command = join(root, 'apps/cli/dist/merkle.js');
    process.argv = [process.execPath, command, ...(args.length > 0 ? args : ['demo'])];
    await import(pathToFileURL(command).href);
  },

  test(args) {
    build();
    tool('vitest', ['run', ...args]);
  },

  lint(args) {
    install();
    tool('biome', ['check', '--error-on-warnings', ...args]);
    tool('knip', ['--no-progress', '--no-config-hints']);
  },

  typecheck() {
    build();
    tool('turbo', ['run', 'typecheck', '--output-logs=errors-only']);
    tool('tsc', []);
  },

  async bundle() {
    await buildCommand();
    tool('node', ['scripts/bundle.js'], { aside: true });
  },

  prepare() {
    // npm runs this when it installs the repository from git. pnpm runs it on every install of the workspace.
    if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) return tasks.bundle([]);
  },

  bench(args) {
    build();
    tool('turbo', ['run', 'build', '--output-logs=errors-only', '--filter=bench'], { aside: true });
    tool('node', ['bench/dist/main.js', ...args]);
  },
};

const [task, ...args] = process.argv.slice(2);
await tasks[task](args);
