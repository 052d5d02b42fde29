// Installs and builds on demand. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findCompilers } from '../packages/hash/native/compilers.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

const STANDARD_ERROR = 2;
/** When npm installs this repository, these are meant for that install and not for ours inside it. */
const OF_OUTER_INSTALL = /^(npm_config_(global|location|prefix|omit|only|production|force)|NODE_ENV)$/i;
const NOT_BUILD_INPUT = /^(node_modules|dist|test|\..*)$|\.(generated\.ts|wasm\.ts|md)$/;

/**
 * Runs a tool of the workspace, and exits if it fails. Beside the user's command, where 1 means invalid, that is with 2.
 * @param {string} command
 * @param {string[]} args
 * @param {{ aside?: boolean }} [options] `aside` leaves standard input and output to the user's command.
 * @returns {void}
 */
export function tool(command, args, { aside = false } = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: aside ? ['ignore', STANDARD_ERROR, STANDARD_ERROR] : 'inherit',
    shell: process.platform === 'win32',
    env: {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_OUTER_INSTALL.test(name))),
      PATH: `${join(root, 'node_modules/.bin')}${delimiter}${process.env.PATH}`,
      TURBO_TELEMETRY_DISABLED: '1',
      npm_config_loglevel: 'warn',
    },
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(aside ? 2 : (status ?? 1));
}

/**
 * @param {string} folder
 * @returns {string[]} every file below it that the build reads
 */
function buildInputs(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !NOT_BUILD_INPUT.test(entry.name))
    .flatMap((entry) => (entry.isDirectory() ? buildInputs(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** @returns {string[]} the folders of the published packages */
export function packageFolders() {
  return ['packages', 'integrations', 'apps']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')));
}

/**
 * @param {string[]} paths
 * @returns {string} a digest that changes when one of the files changes, appears or goes
 */
function fingerprint(paths) {
  const stats = paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.mtimeMs]);
  return createHash('sha256').update(JSON.stringify(stats)).digest('hex');
}

/**
 * Takes a step, unless its files are as they were when it last succeeded.
 * @param {string} name
 * @param {() => string[]} files
 * @param {() => void} step
 * @returns {void}
 */
function whenStale(name, files, step) {
  const stamp = join(root, 'node_modules', `.${name}-stamp`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(files())) return;
  step();
  writeFileSync(stamp, fingerprint(files()));
}

/** @returns {void} */
export function install() {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = () => [join(root, 'pnpm-lock.yaml'), ...packageFolders().map((folder) => join(folder, 'package.json'))];
  whenStale('install', files, () => {
    console.error('Installing…');
    const flags = ['--frozen-lockfile', '--config.confirmModulesPurge=false'];
    tool('npx', ['--yes', packageManager, 'install', ...flags], { aside: true });
  });
}

/** @returns {void} */
export function build() {
  install();
  const files = () => [
    join(root, 'pnpm-lock.yaml'),
    join(root, 'tsconfig.base.json'),
    ...buildInputs(join(root, 'presets')),
    // A compiler that appears later has binaries to build.
    ...findCompilers().map(({ path }) => path),
    join(root, 'packages/hash/dist/native'),
    ...packageFolders().flatMap((folder) => [...buildInputs(folder), join(folder, 'dist')]),
  ];
  whenStale('build', files, () => {
    console.error('Building…');
    tool('turbo', ['run', 'build', '--output-logs=errors-only', '--filter=!bench'], { aside: true });
  });
}
