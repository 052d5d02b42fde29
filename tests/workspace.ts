// The workspace as the tests across packages see it.
import { execFile, execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repoRoot, scratchFolder } from '../presets/testing.js';

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
export const toolPath = (name) => join(repoRoot, 'node_modules/.bin', name);

export function members(group) {
  const folders = readdirSync(join(repoRoot, group)).map((name) => join(repoRoot, group, name));
  return folders.filter((folder) => existsSync(join(folder, 'package.json')));
}

export const published = ['packages', 'integrations', 'apps'].flatMap(members).map((folder) => {
  const manifest = manifestOf(folder);
  const subpaths = Object.keys(manifest.exports ?? {}).filter((subpath) => subpath !== './package.json');
  return {
    folder,
    manifest,
    name: manifest.name,
    entries: subpaths.map((subpath) => manifest.name + subpath.slice(1)),
  };
});

/** Without what `npm test` has added about this project. */
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_prefix|loglevel))|INIT_CWD|NODE_(ENV|PATH)$)/.test(name),
  ),
);

/** Gives what the command printed, and rejects with all of it if the command fails. */
export async function runIn(cwd, command, ...args) {
  const env = { ...userEnvironment, NODE_EXTRA_CA_CERTS: command === 'npm' ? process.env.NPM_EXTRA_CA_CERTS : '' };
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const tarballIn = (folder, name) => join(folder, `${name.replace('@x/', 'x-')}.tgz`);

/** Packs the packages of these names into a folder, as for publishing, and gives the lists of files that pnpm printed. */
export function pack(folder, names) {
  const filters = names.map((name) => `--filter=${name}`);
  return runIn(repoRoot, toolPath('pnpm'), 'pack', ...filters, '--out', join(folder, '%s.tgz'));
}

export const npmInstall = (cwd, ...what) =>
  runIn(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...what);

/** A new git repository with the files of the checkout, as they are now. */
export function repositoryCopy() {
  const copy = scratchFolder();
  const isSource = (path) => !/[/\\](node_modules|dist|results|\.git|\.turbo)$/.test(path);
  for (const name of readdirSync(repoRoot))
    cpSync(join(repoRoot, name), join(copy, name), { recursive: true, filter: isSource });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], { cwd: copy });
  git('init', '--quiet', '--initial-branch=main');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message=Copy');
  return copy;
}
