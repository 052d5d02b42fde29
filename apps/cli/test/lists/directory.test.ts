import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { expectRefusal, modelRoot, utf16, workspace } from '../harness.js';

// In the order of their bytes, which is neither a locale's, nor UTF-16's, nor that of a walk.
const PATHS = ['.hidden', 'B', 'a.txt', 'a/z', 'a0', 'empty', 'Zoë'.toLowerCase(), '\uff5e', '😀'];
const contentOf = (path) => (path === 'empty' ? '' : `${path}\r\n`);
const digestOf = (path) => createHash('sha256').update(contentOf(path)).digest();
const root = modelRoot(PATHS.map((path) => Buffer.concat([Buffer.from(`${path}\0`), digestOf(path)])));

function withFolder(form = 'NFC') {
  const space = workspace();
  for (const path of PATHS) {
    mkdirSync(dirname(join(space.cwd, 'd', path)), { recursive: true });
    space.write(`d/${path.normalize(form)}`, contentOf(path));
  }
  mkdirSync(join(space.cwd, 'd/nothing'));
  return space;
}

test.each(['NFC', 'NFD'])('the root, with names in %s', async (form) => {
  expect(await withFolder(form).merkle('commit d/')).toMatchObject({
    stdout: expect.stringContaining(root),
    stderr: '',
  });
});

test('several paths are proved at once, in the order given', async () => {
  const { stdout } = await withFolder().merkle('prove d --value a0 --value a\\z --index 0 --value a.txt --value a0');
  expect(JSON.parse(stdout).values.map(({ path }) => path)).toEqual(['a0', 'a/z', '.hidden', 'a.txt']);
});

test('a proof shows a named file with its content', async () => {
  const { merkle, write } = withFolder();
  const verify = (proof, flags = '') => merkle(`verify - --root ${root} --size ${PATHS.length}${flags}`, proof);
  const proof = (await merkle('prove d --value .\\a\\z')).stdout;
  expect((await verify(utf16(proof))).stdout).toContain(`index 3: "a/z" ${digestOf('a/z').toString('hex')}\n`);
  expect((await verify(proof.replace('a/z', 'a/y'))).status).toBe(1);
  expectRefusal(await verify(proof.replace('a/z', 'a/z\\u0000')), /must be a path/);
  write('copy', contentOf('a/z'));
  expect([(await verify(proof, ' --file copy')).status, (await verify(proof, ' --file d/B')).status]).toEqual([0, 1]);
});

test.each([
  ['prove d --value a', /"a" is not in d/],
  ['commit d --out d/a/head.json', /would change d/],
  ['commit d --hex', /does not apply to a directory/],
  ['absent d --value B', /cannot hold a directory/],
])('refuses %s', async (args, message) => expectRefusal(await withFolder().merkle(args), message));
