// Keys and results on disks that are not the usual one, and by paths that are not what they seem.
import { spawnSync } from 'node:child_process';
import { chownSync, lstatSync, mkdirSync, readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { command, expectRefusal, workspace } from './harness.js';

const faults = vi.hoisted(() => ({ flush: '', link: '', renames: [] as string[] }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  const fail = (code: string) => Promise.reject(Object.assign(new Error(code), { code }));
  return {
    ...real,
    link: (from, to) => (faults.link ? fail(faults.link) : real.link(from, to)),
    rename: (from, to) => (faults.renames.length > 0 ? fail(faults.renames.pop()) : real.rename(from, to)),
    async open(...args: Parameters<typeof real.open>) {
      const handle = await real.open(...args);
      if (faults.flush && (await handle.stat()).isDirectory()) handle.sync = () => fail(faults.flush);
      return handle;
    },
  };
});
// The built package would be loaded past the mock.
vi.mock('@x/kts/node', () => import('../../../packages/kts/src/node.js'));
vi.mock('@x/kts/files/node', () => import('../../../packages/kts/src/files-node.js'));

afterEach(() => void Object.assign(faults, { flush: '', link: '', renames: [] }));

const KEYGEN = 'keygen --scheme chain --uses 4';
const MSS_KEYGEN = 'keygen --scheme mss --threads 1 --first-valid 0 --last-valid 0';
const canMount = spawnSync('unshare', ['-rm', 'mount', '--bind', command, command]).status === 0;

async function withKey() {
  const space = workspace();
  expect((await space.merkle(`${KEYGEN} --out key --public-key public`)).status).toBe(0);
  const link = (name, target) => symlinkSync(target, join(space.cwd, name));
  return { ...space, link, names: (folder = '') => readdirSync(join(space.cwd, folder)).sort() };
}

test('a folder that cannot be flushed costs no use, and takes results and keys without state', async () => {
  const { merkle, read, names } = await withKey();
  const before = read('key');
  faults.flush = 'EINVAL';
  expectRefusal(await merkle('sign key --message hello'), /cannot be flushed/);
  expectRefusal(await merkle(`${KEYGEN} --out new --public-key new.json`), /Cannot write new.*cannot be flushed/);
  expect([read('key'), names()]).toEqual([before, ['key', 'list.txt', 'public']]);
  expect((await merkle('commit list.txt --out head')).status).toBe(0);
  expect((await merkle(`${MSS_KEYGEN} --out mss`)).status).toBe(0);
});

test.runIf(canMount)('a key or an --out that is a single mounted file costs no use', async () => {
  const { cwd, read, write, names } = await withKey();
  write('the out', 'old');
  const before = read('key');
  for (const mounted of ['key', 'the out']) {
    const script = 'mount --bind "$0" "$0" && "$1" "$2" sign key --message hello --out "the out"';
    const args = ['-rm', 'bash', '-c', script, mounted, process.execPath, command];
    expectRefusal(spawnSync('unshare', args, { cwd, encoding: 'utf8' }), /mounted as a single file.*Mount its folder/);
    expect([read('key'), read('the out'), names()]).toEqual([before, 'old', ['key', 'list.txt', 'public', 'the out']]);
  }
});

test.runIf(process.geteuid?.() === 0)('signing as root leaves the key and the result to their owner', async () => {
  const { cwd, merkle, write } = await withKey();
  write('signature', '');
  const paths = ['key', 'signature'].map((name) => join(cwd, name));
  for (const path of paths) chownSync(path, 1234, 5678);
  expect((await merkle('sign key --message hello --out signature')).status).toBe(0);
  for (const path of paths) expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
});

test("a key is made and signs despite Windows' errors for exFAT and for open files", async () => {
  faults.link = 'EISDIR';
  const { merkle, names } = await withKey();
  faults.renames = ['EPERM', 'EPERM'];
  expect((await merkle('sign key --message hello --out signature')).status).toBe(0);
  faults.renames = ['EPERM', 'EPERM'];
  expect((await merkle('verify-signature signature --public-key public --message hello --out verdict')).status).toBe(0);
  expect(names()).toEqual(['key', 'list.txt', 'public', 'signature', 'verdict']);
});

test.each(['here/new', 'dangling', 'door/../../new'])('%s is known to be the file new', async (alias) => {
  const { cwd, merkle, link, names } = await withKey();
  mkdirSync(join(cwd, 'deep/er'), { recursive: true });
  link('here', '.');
  link('dangling', 'new');
  link('door', 'deep/er');
  await merkle('sign key --message hello --out signature');
  const verify = 'verify-signature signature --public-key public --message hello';
  expectRefusal(await merkle(`${verify} --state new --out ${alias}`), /a file each/);
  expectRefusal(await merkle(`${KEYGEN} --out new --public-key ${alias}`), /a file each/);
  expect(names()).not.toContain('new');
});

test('--out goes where the system would put it, and never into the folder that is committed', async () => {
  const { cwd, merkle, link, names } = await withKey();
  mkdirSync(join(cwd, 'deep/er'), { recursive: true });
  link('door', 'deep/er');
  link('dangling', 'deep/head');
  for (const out of ['door/../head', 'dangling'])
    expectRefusal(await merkle(`commit deep --out ${out}`), /would change/);
  expect((await merkle('commit list.txt --out dangling')).status).toBe(0);
  expect((await merkle(`${KEYGEN} --out door/../public --public-key door/../key`)).status).toBe(0);
  expect([names('deep'), readlinkSync(join(cwd, 'dangling'))]).toEqual([['er', 'head', 'key', 'public'], 'deep/head']);
});

test.runIf(process.platform === 'linux')('keygen holds no draft open, which Windows could not remove', async () => {
  const { cwd, merkle } = workspace();
  expect((await merkle(`${MSS_KEYGEN} --out key`)).status).toBe(0);
  const held = readdirSync('/proc/self/fd').flatMap((name) => {
    const link = `/proc/self/fd/${name}`;
    return lstatSync(link, { throwIfNoEntry: false }) ? [readlinkSync(link)] : [];
  });
  expect(held.filter((path) => path.startsWith(cwd))).toEqual([]);
});
