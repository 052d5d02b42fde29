// A user's project: the packed packages and the files of programs/, with the tools of `.ci/with-runtimes` at hand.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, test } from 'vitest';
import { npmInstall, pack, tarballIn } from '../workspace.js';

const tools = process.env.REQUIRE_RUNTIMES;
const PACKAGES = ['@x/hash', '@x/tree', '@x/frontier', '@x/kts', '@x/mss', '@x/log'];

const OFFLINE = {
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  // The banner is what looks for updates.
  WRANGLER_HIDE_BANNER: 'true',
};

export const withRuntimes = test.runIf(tools);
export const tool = (name) => join(tools ?? '', 'node_modules/.bin', name);
export const toolModule = (name) => join(tools ?? '', 'node_modules', name);

/** Installs before the file's tests. `run` gives `{ stdout, stderr }`, and rejects if the command fails. */
export function userProject() {
  if (!tools) return {};
  const folder = mkdtempSync(join(tmpdir(), 'merkle-runtimes-'));
  beforeAll(async () => {
    await pack(folder, PACKAGES);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    cpSync(new URL('programs', import.meta.url), folder, { recursive: true });
    await npmInstall(folder, ...PACKAGES.map((name) => tarballIn(folder, name)));
  }, 300_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const home = join(folder, '.home');
  const environment = { PATH: process.env.PATH, HOME: home, NO_COLOR: '1', ...OFFLINE };
  const run = (command, args, env = {}) =>
    promisify(execFile)(command, args, { cwd: folder, env: { ...environment, ...env }, timeout: 110_000 });
  return { folder, environment, run };
}
