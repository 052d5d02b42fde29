import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { failure, range, scratchFolder, utf8 } from '../../../../presets/testing.js';
import { fileStore } from '../../src/state/file-store.js';
import { replaceFileIf } from '../../src/state/files/replace-if.js';
import { replaceFile } from '../../src/state/files/write.js';

const steps = vi.hoisted((): string[] => []);
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return {
    ...real,
    rename: (from: string, to: string) => real.rename(from, to).then(() => steps.push('rename')),
    async open(...args: Parameters<typeof real.open>) {
      const handle = await real.open(...args);
      const sync = handle.sync.bind(handle);
      handle.sync = async () => {
        await sync();
        steps.push((await handle.stat()).isFile() ? 'flush file' : 'flush folder');
      };
      return handle;
    },
  };
});

const [one, two, three] = ['one', 'two', 'three'].map(utf8);

function setUp(name = 'key') {
  const folder = scratchFolder();
  const path = join(folder, name);
  return { folder, path, store: fileStore(path) };
}

test.each(['key', 'Ünï code\n.key', 'k'.repeat(255)])('the state is one private file, named %j', async (name) => {
  const { folder, path, store } = setUp(name);
  expect(await store.load()).toBeUndefined();
  expect(await store.swap(one, two)).toBe(false);
  expect(fs.readdirSync(folder)).toEqual([]);
  expect(await store.swap(undefined, one)).toBe(true);
  expect(await store.swap(undefined, two)).toBe(false);
  expect(await store.swap(three, two)).toBe(false);
  expect(await store.swap(one, two)).toBe(true);
  expect(await store.load()).toEqual(two);
  expect(fs.readdirSync(folder)).toEqual([name]);
  expect(fs.readFileSync(path, 'utf8')).toBe('two');
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test('tries the folder first, flushes the file before the rename, and the folder after it', async () => {
  steps.length = 0;
  await setUp().store.swap(undefined, one);
  expect(steps).toEqual(['flush folder', 'flush file', 'rename', 'flush folder']);
});

test('of many swaps at once, by any path to the file, exactly one wins', async () => {
  const { folder, path } = setUp();
  fs.mkdirSync(join(folder, 'sub'));
  fs.mkdirSync(join(folder, 'far'));
  fs.symlinkSync('../sub', join(folder, 'far/door'));
  fs.symlinkSync('key', join(folder, 'link'));
  const paths = [path, relative('.', path), join(folder, 'link'), `${folder}/far/door/../key`];
  let expected: Uint8Array | undefined;
  for (const round of range(20)) {
    const wins = await Promise.all(
      range(12).map((at) => fileStore(paths[at % 4]).swap(expected, Uint8Array.of(round, at))),
    );
    expect(wins.filter(Boolean)).toHaveLength(1);
    expected = Uint8Array.of(round, wins.indexOf(true));
    for (const each of paths) expect(await fileStore(each).load()).toEqual(expected);
  }
  expect(fs.readdirSync(folder).sort()).toEqual(['far', 'key', 'link', 'sub']);
});

test('creates the target of a dangling link, and keeps the link', async () => {
  const { folder, path, store } = setUp();
  fs.symlinkSync('target', path);
  await store.swap(undefined, one);
  expect(fs.readFileSync(join(folder, 'target'), 'utf8')).toBe('one');
  expect(fs.readlinkSync(path)).toBe('target');
});

test('a writer paused between its comparison and its rename blocks nobody, and loses', async () => {
  const { folder, path, store } = setUp();
  await store.swap(undefined, one);
  const won = await replaceFileIf(path, two, async () => {
    const same = fs.readFileSync(path, 'utf8') === 'one';
    const hasDraft = fs.readdirSync(folder).length > 1;
    if (hasDraft) expect(await store.swap(one, three)).toBe(true);
    return same;
  });
  expect(won).toBe(false);
  expect(await store.load()).toEqual(three);
});

test("deletes a crashed writer's draft, and nothing else", async () => {
  const { folder, path } = setUp();
  const others = [`.key.old.${'0'.repeat(32)}.draft`, '.key.notes.draft'];
  for (const name of [`.key.${'0'.repeat(32)}.draft`, ...others]) fs.writeFileSync(join(folder, name), 'secret');
  await fileStore(path).swap(undefined, one);
  expect(fs.readdirSync(folder).sort()).toEqual([...others, 'key'].sort());
});

test('a failed replacement leaves no draft', async () => {
  const { folder, path } = setUp();
  fs.mkdirSync(path);
  await expect(replaceFile(path, one)).rejects.toMatchObject({ code: 'EISDIR' });
  expect(fs.readdirSync(folder)).toEqual(['key']);
});

test('refuses hard links, folders, huge files and bad arguments', async () => {
  const { folder, path, store } = setUp();
  await store.swap(undefined, one);
  fs.linkSync(path, join(folder, 'twin'));
  await expect(store.swap(one, two)).rejects.toEqual(failure('unsafe-store'));
  await expect(store.swap(one, 'two' as never)).rejects.toEqual(failure('invalid-state'));
  await expect(fileStore(folder).load()).rejects.toEqual(failure('invalid-path'));
  expect(() => fileStore(folder).loadSync?.()).toThrow(failure('invalid-path'));
  fs.truncateSync(path, 2 ** 28 + 1);
  expect(() => store.loadSync?.()).toThrow(failure('state-too-large'));
  await expect(store.load()).rejects.toEqual(failure('state-too-large'));
  for (const bad of ['', 'a\0b', 3]) expect(() => fileStore(bad as never)).toThrow(failure('invalid-path'));
});

test('names the draft that a kill left as a second link, and no other', async () => {
  const { folder, path, store } = setUp();
  await store.swap(undefined, one);
  const [other, draft] = [0, 1].map((digit) => join(folder, `.merkle-${digit}0000000-0000-4000-8000-000000000000.tmp`));
  fs.writeFileSync(other, '');
  fs.linkSync(path, draft);
  await expect(store.swap(one, two)).rejects.toThrow(`Remove ${JSON.stringify(fs.realpathSync(draft))}`);
  fs.unlinkSync(draft);
  expect(await store.swap(one, two)).toBe(true);
});
