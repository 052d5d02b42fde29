import { execFileSync } from 'node:child_process';
import { createHash, generateKeyPairSync } from 'node:crypto';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readList, streamList } from '@x/lists/node';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../presets/testing.js';
import { expectRefusal, expectValues, read } from './read.js';

const onLinux = test.runIf(process.platform === 'linux');

function folderOf(files) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const fileOf = (name, content) => join(folderOf({ [name]: content }), name);
const entryOf = (path, content = '', hash = 'sha256') => ({
  path,
  hash: createHash(hash).update(content).digest('hex'),
});

test('a path is read as an upload of that name is', async () => {
  await expectValues(readList(fileOf('f.CSV', 'email\na@x\nZoe\u0308@x')), ['a@x', 'Zoë@x']);
  await expectValues(readList(fileOf('a.csv/.json', 'a,b\n Zoe\u0308')), ['a,b', 'Zoë']);
  await expectRefusal(readList(join(scratchFolder(), 'none')), 'cannot-read', /none: no such file/);
});

test('- is standard input', () => {
  const program = `import { readList } from '@x/lists/node'; console.log(...(await readList('-', { column: 'b' })));`;
  const options = { cwd: import.meta.dirname, input: 'a,b\n1,x\n2,y', encoding: 'utf8' };
  expect(execFileSync(process.execPath, ['--input-type=module', '--eval', program], options)).toBe('x y\n');
});

test('a stream reads no further than it is asked to, and tells how far that is', async () => {
  const progress = [];
  const size = 2 ** 22;
  const list = await streamList(fileOf('f', 'abc\n'.repeat(size / 4)), { onProgress: (step) => progress.push(step) });
  expect([list.bytes, progress]).toEqual([size, []]);
  let count = 0;
  for await (const { spans } of list.batches) {
    count += spans.length / 2;
    expect(progress.at(-1)?.done ?? 0).toBeLessThanOrEqual(4 * count);
  }
  expect([count, progress.at(-1)]).toEqual([size / 4, { phase: 'reading', done: size, total: size }]);
});

test('no batch follows a bad row', async () => {
  const list = await streamList(fileOf('f', `ab\nzz\n${'cd\n'.repeat(200_000)}`), { hex: true });
  await expect(list.batches[Symbol.asyncIterator]().next()).rejects.toMatchObject({ code: 'bad-value' });
});

test.each(['f', '.'])('the reading of %s can be aborted', async (name) => {
  const stop = new AbortController();
  const path = join(folderOf({ f: 'abc\n'.repeat(2 ** 18), g: 'a' }), name);
  await expect(readList(path, { signal: stop.signal, onProgress: () => stop.abort('enough') })).rejects.toBe('enough');
});

onLinux('a file is closed, however its reading ends', async () => {
  const rows = 'a,1\n'.repeat(2 ** 19);
  const path = fileOf('f.csv', rows);
  const opened = () => readdirSync('/proc/self/fd').length;
  const before = opened();
  await streamList(path);
  for await (const _ of (await streamList(path, { column: 1 })).batches) break;
  await expectRefusal(readList(path), 'ambiguous-file', /2 columns/);
  await expectRefusal(readList(path, { sheet: 1 }), 'bad-usage', /no workbook/);
  expect(opened()).toBeLessThanOrEqual(before);
});

// In the order of their bytes, which is neither a locale's, nor UTF-16's, nor that of a walk.
const PATHS = ['.hidden', 'B', 'a.txt', 'a/z', 'a0', 'zoë', '\uff5e', '😀'];

test.each(['NFC', 'NFD'])('a directory, with names in %s', async (form) => {
  const folder = folderOf(Object.fromEntries(PATHS.map((path) => [path.normalize(form), `${path}\r\n`])));
  for (const hash of [undefined, 'sha512']) {
    await expectValues(
      readList(folder, { hash }),
      PATHS.map((path) => entryOf(path, `${path}\r\n`, hash)),
    );
  }
});

onLinux('links are left out, and names must be clear', async () => {
  const folder = folderOf({ zoë: '' });
  symlinkSync('..', join(folder, 'loop'));
  symlinkSync('zoë', join(folder, 'other'));
  await expectValues(readList(folder), [entryOf('zoë')], ['left-out', /left out 2 .*"loop"/]);
  writeFileSync(join(folder, 'zoe\u0308'), '');
  await expectRefusal(readList(folder), 'ambiguous-file', /Two files/);
  mkdirSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.of(0xff)]));
  await expectRefusal(readList(folder), 'not-text', /is not UTF-8/);
});

test.runIf(process.platform !== 'win32')('.. after a link leads where the system takes it', async () => {
  const folder = folderOf({ 'd/a': '', 'other/d/decoy': '' });
  symlinkSync('../d', join(folder, 'other/link'));
  await expectValues(readList(`${folder}/other/link/../d`), [entryOf('a')]);
});

test.each([
  [{ hex: true }, /`hex` does not apply to a directory/],
  [{ types: ['uint8'] }, /`types` does not apply to a directory/],
  [{ scheme: 'frontier' }, /cannot hold a directory/],
])('a directory refuses %j', (options, message) =>
  expectRefusal(readList(scratchFolder(), options), 'bad-usage', message),
);

onLinux.each([
  [['README', 'readme'], /"README" and "readme"/],
  [['a/Docs/x', 'a/docs/y'], /"a\/Docs" and "a\/docs"/],
  [['Bin', 'bin/tool'], /"Bin" and "bin"/],
  [['ZOË', 'zoe\u0308'], /"ZOË" and "zoë"/],
  [['a/x', 'b/X'], undefined],
])('paths that differ only in letter case: %j', async (paths, message) => {
  const { warnings } = await readList(folderOf(Object.fromEntries(paths.map((path) => [path, '']))));
  expect(warnings).toEqual(message ? [{ code: 'case-clash', message: expect.stringMatching(message) }] : []);
});

test('a private key is no list, and gets a warning in a directory', async () => {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const key = privateKey.export({ format: 'pem', type: 'pkcs8' });
  const folder = folderOf({ 'a/.key': key, pub: publicKey.export({ format: 'pem', type: 'spki' }) });
  expect((await readList(folder)).warnings).toEqual([
    { code: 'private-key', message: expect.stringMatching(/^"a\/.key" in/) },
  ]);
  await expectRefusal(readList(join(folder, 'a/.key'), { chunk: 16 }), 'private-key', /is a private key/);
  await expectRefusal(read('f.csv', `\n${key}`), 'private-key', /is a private key/);
});
