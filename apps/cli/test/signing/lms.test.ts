import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { fromPem, toPem, verify } from '@x/kts/lms';
import { describe, expect, test } from 'vitest';
import { modelHss, modelTree } from '../../../../packages/kts/test/lms/model.js';
import { concat, flipped } from '../../../../presets/testing.js';
import { command, expectRefusal, utf16, workspace } from '../harness.js';

async function withKey(flags = '--levels 5/2,5/2 --public-key public.pem') {
  const place = workspace();
  expect(await place.merkle(`keygen --out my.key ${flags}`)).toMatchObject({ status: 0, stderr: '' });
  const bytes = (name) => readFileSync(join(place.cwd, name));
  const usesLeft = async (key) => Number(/uses left +(\d+)/.exec((await place.merkle(`inspect ${key}`)).stdout)[1]);
  return { ...place, bytes, usesLeft };
}

test('keygen makes an lms key of two levels of height 10 unless it is told otherwise', async () => {
  const { merkle, cwd } = await withKey('--public-key public.json');
  const { stdout } = await merkle('inspect my.key');
  expect(stdout).toMatch(/scheme +lms\n.*hash +sha256\n.*levels +10\/8,10\/8\n.*uses left +1048576 of 1048576\n$/s);
  expect(statSync(join(cwd, 'my.key')).mode & 0o777).toBe(0o600);
});

test('--uses chooses the levels, and a key that is too large to count says so', async () => {
  const { merkle } = await withKey('--uses 20 --hash sha256-192');
  expect((await merkle('inspect my.key')).stdout).toMatch(/sha256-192.*5\/8\n.*uses left +32 of 32/s);
  expect((await merkle(`keygen --out large.key --levels ${Array(7).fill('5/1')}`)).stderr).toMatch(/capped.*2\^35/);
  expect((await merkle('inspect large.key')).stdout).toMatch(/4294967296 of 4294967296\ncapped/);
});

test.each([
  ['--uses 0', /from 1/],
  ['--uses 5 --levels 5', /give it or --levels/],
  ['--levels 7/8', /height must be one of/],
  ['--levels tall', /HEIGHT\/WIDTH/],
  ['--hash md5', /one of sha256/],
  ['--pem --raw', /one form/],
  ['--depth 3', /--depth is for the scheme iota, not lms/],
  ['--first-valid 0 --last-valid 9', /for the scheme mss, not lms/],
  ['--scheme iota --depth 1 --pem', /--pem is for the scheme lms/],
])('keygen %s is refused, and leaves no file', async (flags, message) => {
  const { merkle, cwd } = workspace();
  expectRefusal(await merkle(`keygen --out my.key --public-key public.json ${flags}`), message);
  expect(readdirSync(cwd)).toEqual(['list.txt']);
});

test('the public key of another scheme is JSON under any name', async () => {
  const { read } = await withKey('--scheme chain --uses 1 --public-key public.pem');
  expect(JSON.parse(read('public.pem')).scheme).toBe('chain');
});

test('each form of a signature verifies under each form of its key, and the raw ones are the standard bytes', async () => {
  const { merkle, read, write, bytes } = await withKey();
  await merkle('inspect my.key --public-key --out public.json');
  await merkle('inspect public.json --raw --out public.bin');
  expect((await merkle('inspect public.bin --pem')).stdout).toBe(read('public.pem'));
  expect(new Uint8Array(bytes('public.bin'))).toEqual(fromPem(read('public.pem')));
  write('public.der', Buffer.from(read('public.pem').replace(/-.*-/g, ''), 'base64'));
  write('notepad.pem', utf16(read('public.pem').replaceAll('\n', '\r\n')));
  for (const [index, flag] of ['', ' --msgpack', ' --raw'].entries()) {
    await merkle(`sign my.key --message hello --out signature${flag}`);
    expect((await merkle('inspect signature')).stdout).toMatch(new RegExp(`5/2,5/2\nindex +${index}\n`));
    for (const key of ['public.pem', 'public.json', 'public.bin', 'public.der', 'notepad.pem']) {
      const check = (message) => merkle(`verify-signature signature --public-key ${key} --message ${message}`);
      expect(await check('hello')).toEqual({ status: 0, stdout: `Valid: signed with index ${index}.\n`, stderr: '' });
      expect((await check('hellp')).status).toBe(1);
    }
  }
  expect(verify(bytes('public.bin'), 'hello', bytes('signature'))).toBe(true);
});

describe("another tool's files", () => {
  const tree = modelTree();
  const hss = modelHss('hello', [tree, 7]);
  const files = {
    'bare.pub': tree.publicKey,
    'bare.sig': tree.sign(7, 'hello'),
    pub: hss.publicKey,
    sig: hss.signature,
  };
  const check = (key, signature, more) =>
    workspace({ ...files, ...more }).merkle(`verify-signature ${signature} --public-key ${key} --message hello`);

  test('verify in HSS form and bare, but not across the two', async () => {
    for (const kind of ['', 'bare.']) expect((await check(`${kind}pub`, `${kind}sig`)).stdout).toMatch(/^Valid.* 7/);
    expect(await check('pub', 'bare.sig')).toMatchObject({ status: 1, stdout: expect.stringMatching(/in HSS form/) });
    expect(await check('bare.pub', 'sig')).toMatchObject({ status: 1, stdout: expect.stringMatching(/bare LMS form/) });
  });

  test('a key of one level in PEM takes a bare signature, and an upper level cannot pass for one', async () => {
    const pem = { pem: toPem(tree.publicKey) };
    for (const signature of ['bare.sig', 'sig'])
      expect((await check('pem', signature, pem)).stdout).toMatch(/^Valid.* 7/);
    expect((await check('pem', 'other', { ...pem, other: tree.sign(7, 'hellp') })).status).toBe(1);
    const twoLevels = toPem(concat(Uint8Array.of(0, 0, 0, 2), tree.publicKey));
    expect((await check('pem', 'bare.sig', { pem: twoLevels })).status).toBe(1);
  });

  test.each(['hex', 'base64'])('verify in %s', async (notation) => {
    const [pub, sig] = [hss.publicKey, hss.signature].map((bytes) => `${Buffer.from(bytes).toString(notation)}\n`);
    expect((await check('pub', 'sig', { pub, sig })).stdout).toMatch(/^Valid.* 7/);
    expect((await workspace({ sig }).merkle('inspect sig')).stdout).toContain(`raw in ${notation}`);
  });

  test('a damaged signature is invalid, and a damaged key is a bad file', async () => {
    const newline = Uint8Array.of(10);
    expect((await check('pub', 'sig', { sig: concat(hss.signature, newline) })).stdout).toMatch(
      /^Invalid.*after its end/,
    );
    expect((await check('pub', 'sig', { sig: flipped(hss.signature, 100) })).status).toBe(1);
    expectRefusal(await check('pub', 'sig', { pub: concat(hss.publicKey, newline) }), /pub: .*after its end/);
    expectRefusal(await check('sig', 'pub'), /sig/);
    const secret = '-----BEGIN PRIVATE KEY-----\nhush\n-----END PRIVATE KEY-----\n';
    expectRefusal(await check('pub', 'sig', { pub: secret }), /^(?!.*hush).*BEGIN PUBLIC KEY/);
  });
});

test('a sign that is refused costs no use, and the last use is the last', async () => {
  const { merkle, usesLeft } = await withKey('--levels 5/1');
  for (const flags of ['--message-file missing', '--message a --out no/folder', '--message a --raw --msgpack']) {
    expect((await merkle(`sign my.key ${flags}`)).status).toBe(2);
  }
  expect(await usesLeft('my.key')).toBe(32);
  await merkle('split-key my.key --uses 31 --out standby.key');
  expect((await merkle('sign my.key --message last')).status).toBe(0);
  expectRefusal(await merkle('sign my.key --message more'), /none of its 32 uses left/);
});

test('a message that is larger than the command can hold is streamed', async () => {
  const { cwd, write, shell } = await withKey();
  write('image', '');
  truncateSync(join(cwd, 'image'), 200 * 2 ** 20);
  const check = 'merkle verify-signature image.sig --public-key public.pem --message-file';
  const { stdout } = shell(`merkle sign my.key --message-file - --raw --out image.sig < <(cat image)
    ${check} image; printf x >> image; ${check} image`);
  expect(stdout).toMatch(/^Valid.*\nInvalid/);
});

describe.each([
  ['lms', '--levels 5/2', 32],
  ['iota', '--scheme iota --depth 4 --security-level 1', 16],
])('split-key on %s', (_, flags, uses) => {
  const keygen = `${flags} --public-key public.json`;

  test('gives a standby that signs beside the key, within its share', async () => {
    const { merkle, cwd } = await withKey(keygen);
    const { stdout } = await merkle('split-key my.key --uses 2 --out standby.key');
    expect(stdout).toMatch(new RegExp(`standby +2\n.*key +${uses - 2}\n`));
    expect(statSync(join(cwd, 'standby.key')).mode & 0o777).toBe(0o600);
    const indices = [];
    for (const key of ['my.key', 'standby.key', 'standby.key', 'my.key']) {
      const signature = (await merkle(`sign ${key} --message a`)).stdout;
      const verdict = await merkle('verify-signature - --public-key public.json --message a', signature);
      indices.push(Number(/^Valid.* (\d+)/.exec(verdict.stdout)[1]));
    }
    expect(indices).toEqual([2, 0, 1, 3]);
    expectRefusal(await merkle('sign standby.key --message a'), /share of a split key has no uses left/);
  });

  test('costs nothing when it is refused', async () => {
    const { merkle, cwd, usesLeft } = await withKey(keygen);
    for (const [rest, message] of [
      ['2 --out my.key', /already exists/],
      ['2 --out list.txt', /already exists/],
      ['2 --out no/folder', /no\/folder/],
      ['2 --out -', /file/],
      ['0 --out standby.key', /from 1/],
      ['33 --out standby.key', new RegExp(`only ${uses} left`)],
    ]) {
      expectRefusal(await merkle(`split-key my.key --uses ${rest}`), message);
    }
    expect(await usesLeft('my.key')).toBe(uses);
    expect(readdirSync(cwd).sort()).toEqual(['list.txt', 'my.key', 'public.json']);
  });

  test.skipIf(!process.env.REQUIRE_STRACE)('killed at each flush, loses uses at worst', async () => {
    const outcomes = new Set();
    for (let flush = 1, status = 1; status !== 0; flush++) {
      const { shell, cwd, usesLeft } = await withKey(keygen);
      // With one thread for files, strace counts all the flushes in one row.
      ({ status } = shell(`UV_THREADPOOL_SIZE=1 strace -f -o /dev/null -e trace=fsync \\
        -e inject=fsync:signal=KILL:when=${flush} "$0" "${command}" split-key my.key --uses 3 --out standby.key`));
      const kept = await usesLeft('my.key');
      outcomes.add(
        `${uses - kept} given, ${existsSync(join(cwd, 'standby.key')) ? await usesLeft('standby.key') : 0} got`,
      );
      // Nor does a draft of the standby hold anything but the zeros that reserve its space while the key still has those uses.
      const drafts = readdirSync(cwd).filter(
        (name) => name.endsWith('.tmp') && readFileSync(join(cwd, name)).some(Boolean),
      );
      if (kept === uses) expect(drafts).toEqual([]);
      expect(flush).toBeLessThan(12);
    }
    expect([...outcomes]).toEqual(['0 given, 0 got', '3 given, 0 got', '3 given, 3 got']);
  });
});

test('a chain cannot be split', async () => {
  const { merkle } = await withKey('--scheme chain --uses 2');
  expectRefusal(await merkle('split-key my.key --uses 1 --out standby.key'), /lms and iota, not chain/);
});
