import * as fs from 'node:fs';
import * as promises from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { failure, range, scratchFolder, utf8 } from '../../../../../presets/testing.js';
import { createFile, makeFolder, realPath, replaceFile } from '../../../src/files-node.js';
import { Signer } from '../../../src/index.js';
import { fileStore } from '../../../src/node.js';

const disk = vi.hoisted(() => ({ flushed: [] as string[], folderError: undefined as Error | undefined }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return {
    ...real,
    link: vi.fn(real.link),
    rename: vi.fn(real.rename),
    async open(...args: Parameters<typeof real.open>) {
      const handle = await real.open(...args);
      const sync = handle.sync.bind(handle);
      handle.sync = async () => {
        const isFile = (await handle.stat()).isFile();
        if (!isFile && disk.folderError) throw disk.folderError;
        disk.flushed.push(isFile ? 'file' : String(args[0]));
        await sync();
      };
      return handle;
    },
  };
});

afterEach(() => {
  vi.resetAllMocks();
  disk.folderError = undefined;
});

const [one, two] = ['one', 'two'].map(utf8);
const systemError = (code: string) => Object.assign(new Error(code), { code });

function setUp() {
  const folder = fs.realpathSync(scratchFolder());
  const path = join(folder, 'file');
  disk.flushed.length = 0;
  return { folder, path, read: () => fs.readFileSync(path, 'utf8'), names: () => fs.readdirSync(folder) };
}

test.each([replaceFile, createFile])('%o takes bytes, pieces or a function, and flushes', async (write) => {
  async function* stream() {
    yield* ['o', utf8('ne')];
  }
  for (const contents of [one, ['on', 'e'], stream(), (draft: string) => promises.writeFile(draft, 'one')]) {
    const { folder, path, read, names } = setUp();
    await write(path, contents, { mode: 0o600 });
    expect([read(), names(), fs.statSync(path).mode & 0o777]).toEqual(['one', ['file'], 0o600]);
    expect(disk.flushed).toEqual([folder, 'file', folder]);
  }
});

test('contents that fail half way change nothing', async () => {
  const { folder, path, read, names } = setUp();
  function* broken() {
    yield 'half';
    throw new Error('broken');
  }
  await replaceFile(path, one);
  await expect(replaceFile(path, broken())).rejects.toThrow('broken');
  await expect(createFile(join(folder, 'new'), broken())).rejects.toThrow('broken');
  expect([read(), names()]).toEqual(['one', ['file']]);
});

test.each([undefined, 'EISDIR', 'EPERM'])('of many creations at once, one wins (link gives %s)', async (code) => {
  if (code) vi.mocked(promises.link).mockRejectedValue(systemError(code));
  const { path, read, names } = setUp();
  const wins = await Promise.all(range(12).map((at) => createFile(path, [`writer ${at}`])));
  expect(wins.filter(Boolean)).toHaveLength(1);
  expect([read(), names()]).toEqual([`writer ${wins.indexOf(true)}`, ['file']]);
});

test('without hard links, a failed creation frees the name', async () => {
  vi.mocked(promises.link).mockRejectedValue(systemError('EISDIR'));
  vi.mocked(promises.rename).mockRejectedValue(systemError('EIO'));
  const { path, names } = setUp();
  await expect(createFile(path, one)).rejects.toMatchObject({ code: 'EIO' });
  expect(names()).toEqual([]);
});

test('a rename over a file that Windows has open is tried again, but not for ever', async () => {
  const { path, read, names } = setUp();
  const busyTwice = () => range(2).map(() => vi.mocked(promises.rename).mockRejectedValueOnce(systemError('EPERM')));
  busyTwice();
  await replaceFile(path, one);
  busyTwice();
  expect(await fileStore(path).swap(one, two)).toBe(true);
  vi.mocked(promises.rename).mockRejectedValue(systemError('EPERM'));
  await expect(replaceFile(path, one)).rejects.toMatchObject({ code: 'EPERM' });
  expect([read(), names()]).toEqual(['two', ['file']]);
});

test('a swap that waits to rename loses to one that gets there first', async () => {
  const { path, read } = setUp();
  await replaceFile(path, one);
  vi.mocked(promises.rename).mockImplementationOnce(async () => {
    expect(await fileStore(path).swap(one, utf8('winner'))).toBe(true);
    throw systemError('EPERM');
  });
  expect(await fileStore(path).swap(one, two)).toBe(false);
  expect(read()).toBe('winner');
});

test('a folder that cannot be flushed costs no index, and gets no key', async () => {
  const { folder, path, names } = setUp();
  const signer = await Signer.create({ uses: 2, store: fileStore(path) });
  disk.folderError = systemError('EINVAL');
  const other = join(folder, 'other');
  await expect(signer.sign('message')).rejects.toEqual(failure('unsafe-store'));
  await expect(signer.handOver()).rejects.toEqual(failure('unsafe-store'));
  await expect(Signer.create({ uses: 2, store: fileStore(other) })).rejects.toEqual(failure('unsafe-store'));
  await expect(createFile(other, one)).rejects.toEqual(failure('unsafe-store'));
  await expect(replaceFile(other, one)).rejects.toEqual(failure('unsafe-store'));
  expect(names()).toEqual(['file']);
  expect(await createFile(other, one, { allowUnflushed: true })).toBe(true);
  disk.folderError = systemError('EIO');
  await expect(replaceFile(other, two, { allowUnflushed: true })).rejects.toMatchObject({ code: 'EIO' });
  disk.folderError = undefined;
  expect((await signer.sign('message')).slot).toBe(0);
});

test.runIf(process.geteuid?.() === 0)('root leaves a file to its owner', async () => {
  const { path } = setUp();
  const rights = ({ uid, gid, mode } = fs.statSync(path)) => [uid, gid, mode & 0o777];
  await replaceFile(path, one);
  fs.chownSync(path, 1234, 5678);
  fs.chmodSync(path, 0o664);
  await replaceFile(path, one);
  expect(rights()).toEqual([1234, 5678, 0o664]);
  await fileStore(path).swap(one, two);
  expect(rights()).toEqual([1234, 5678, 0o600]);
});

test('a new folder is flushed into its parent, at every level', async () => {
  const { folder, path } = setUp();
  await Promise.all(range(4).map(() => makeFolder(join(folder, 'a/b/c'))));
  expect(fs.statSync(join(folder, 'a/b/c')).isDirectory()).toBe(true);
  expect(disk.flushed).toEqual(expect.arrayContaining([folder, join(folder, 'a'), join(folder, 'a/b')]));
  await replaceFile(path, one);
  await expect(makeFolder(path)).rejects.toMatchObject({ code: 'EEXIST' });
});

test('a path means what it means to the system', async () => {
  const { folder } = setUp();
  fs.mkdirSync(join(folder, 'deep/er'), { recursive: true });
  const links = { door: 'deep/er', dangling: 'door/../new', loop: 'loop' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(folder, name));
  for (const path of ['door/../new', 'dangling']) expect(realPath(`${folder}/${path}`)).toBe(join(folder, 'deep/new'));
  expect(() => realPath(`${folder}/loop`)).toThrow('ELOOP');
  for (const path of ['no/file', 'new/']) expect(() => realPath(`${folder}/${path}`)).toThrow('ENOENT');
  expect(await createFile(join(folder, 'dangling'), one)).toBe(false);
  expect(await createFile(`${folder}/door/../new`, one)).toBe(true);
  expect(fs.readdirSync(join(folder, 'deep')).sort()).toEqual(['er', 'new']);
});
