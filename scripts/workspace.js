// Installs and builds on demand. Plain JavaScript, because it runs before anything is installed.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findCompilers } from '../packages/hash/native/compilers.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

const HASH = join(root, 'packages/hash');
const MOST_BUILDS = 4;
const STANDARD_ERROR = 2;
/** @type {import('node:child_process').StdioOptions} */
const ASIDE = ['ignore', STANDARD_ERROR, STANDARD_ERROR];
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
    stdio: aside ? ASIDE : 'inherit',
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
 * What a step read and wrote when it last succeeded.
 * @param {string} name
 * @param {() => string[]} files
 * @returns {{ isFresh: () => boolean, renew: () => void }}
 */
function stampOf(name, files) {
  const path = join(root, 'node_modules', `.${name}-stamp`);
  return {
    isFresh: () => existsSync(path) && readFileSync(path, 'utf8') === fingerprint(files()),
    renew: () => writeFileSync(path, fingerprint(files())),
  };
}

/** @returns {void} */
export function install() {
  const manifests = packageFolders().map((folder) => join(folder, 'package.json'));
  const stamp = stampOf('install', () => [join(root, 'pnpm-lock.yaml'), ...manifests]);
  if (stamp.isFresh()) return;
  console.error('Installing…');
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const flags = ['--frozen-lockfile', '--config.confirmModulesPurge=false'];
  tool('npx', ['--yes', packageManager, 'install', ...flags], { aside: true });
  stamp.renew();
}

/**
 * @param {string} folder a package
 * @returns {string[]} what its build reads and writes
 */
function filesOfBuild(folder) {
  // A compiler that appears later has binaries to build.
  const native = folder === HASH ? [...findCompilers().map(({ path }) => path), join(folder, 'dist/native')] : [];
  return [
    join(root, 'pnpm-lock.yaml'),
    join(root, 'tsconfig.base.json'),
    ...buildInputs(join(root, 'presets')),
    ...buildInputs(folder),
    join(folder, 'dist'),
    ...native,
  ];
}

/** @param {string} folder a package */
const modulesStamp = (folder) => stampOf(`modules-${basename(folder)}`, () => filesOfBuild(folder));

/**
 * Builds all that is published: ES modules, CommonJS and declarations.
 * @returns {void}
 */
export function build() {
  install();
  const stamp = stampOf('build', () => packageFolders().flatMap(filesOfBuild));
  if (stamp.isFresh()) return;
  console.error('Building…');
  tool('turbo', ['run', 'build', '--output-logs=errors-only', '--filter=!bench'], { aside: true });
  stamp.renew();
  for (const folder of packageFolders()) modulesStamp(folder).renew();
}

/**
 * @param {string} folder a package
 * @returns {Promise<boolean>} whether its ES modules were built
 */
async function buildModules(folder) {
  const tsup = [join(root, 'node_modules/tsup/dist/cli-default.js'), '--no-dts'];
  for (const args of folder === HASH ? [['native/build.js'], tsup] : [tsup]) {
    const child = spawn(process.execPath, args, { cwd: folder, stdio: ASIDE });
    const [status] = await once(child, 'exit');
    if (status !== 0) return false;
  }
  modulesStamp(folder).renew();
  return true;
}

/**
 * Builds only what the command runs on: the ES modules. Without declarations, no package has to wait for another.
 * @returns {Promise<void>}
 */
export async function buildCommand() {
  install();
  // The kernels take longest, so they start first.
  const waiting = [...new Set([HASH, ...packageFolders()])].filter((folder) => !modulesStamp(folder).isFresh());
  if (waiting.length > 0) console.error('Building…');
  let hasFailed = false;
  async function work() {
    for (let folder = waiting.shift(); folder && !hasFailed; folder = waiting.shift()) {
      if (!(await buildModules(folder))) hasFailed = true;
    }
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_BUILDS) }, work));
  if (hasFailed) process.exit(2);
}
