import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashMessage } from '@x/kts/iota';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectRefusal, utf16, workspace } from './harness.js';

const onLinux = test.runIf(process.platform === 'linux');
const snapshot = (cwd) => readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'hex')]);
const valid = (text) => ({ status: 0, stdout: expect.stringMatching(new RegExp(`^Valid: .*${text}`)) });
const invalid = (text) => ({ status: 1, stdout: expect.stringMatching(new RegExp(`^Invalid: .*${text}`)) });

async function withKey(flags) {
  const space = workspace();
  const made = await space.merkle(`keygen --scheme ${flags} --threads 1 --out key --public-key public`);
  expect(made).toEqual({ status: 0, stdout: '', stderr: '' });
  const sign = (name) => space.merkle(`sign key --message ${name} --out ${name}`);
  const verify = (name, rest = '') =>
    space.merkle(`verify-signature ${name} --public-key public --message ${name} ${rest}`.trim());
  return { ...space, sign, verify };
}

function setClock(time) {
  vi.setSystemTime(new Date(`2030-01-01T${time}Z`));
  onTestFinished(() => vi.useRealTimers());
}

test.each(['chain --uses 2', 'iota --depth 1'])('%s: a key is private, counts down and runs out', async (flags) => {
  const { merkle, sign, verify, cwd, read } = await withKey(flags);
  expect((await merkle('inspect key')).stdout).toMatch(/uses left +2 of 2\n/);
  await merkle('sign key --message a --msgpack --out a');
  expect((await merkle('inspect key')).stdout).toMatch(/uses left +1 of 2\n/);
  expect((await merkle('inspect a')).stdout).toMatch(new RegExp(`${flags.split(' ')[0]}\nform +msgpack\n`));
  expect(await verify('a')).toMatchObject(valid('(slot|leaf) 0'));
  expect(await merkle('verify-signature a --public-key public --message b')).toMatchObject(invalid('not a signature'));
  await sign('b');
  expect((await merkle('inspect b')).stdout).toMatch(/(slot|leaf) +1\n/);
  expectRefusal(await sign('c'), /^merkle: key: /);
  expect((await merkle('inspect key --public-key')).stdout).toBe(read('public'));
  expect(readdirSync(cwd).sort()).toEqual(['a', 'b', 'key', 'list.txt', 'public']);
  if (process.platform !== 'win32') expect(statSync(join(cwd, 'key')).mode & 0o777).toBe(0o600);
});

test('iota signs the hash of a message, or the trytes given', async () => {
  const { merkle, sign, verify } = await withKey('iota --depth 2 --security-level 3');
  await sign('a');
  await merkle(`sign key --hash-trytes ${hashMessage('b')} --out b`);
  expect(await verify('b')).toMatchObject(valid('leaf 1'));
  expect(await merkle(`verify-signature a --public-key public --hash-trytes ${hashMessage('a')}`)).toMatchObject(
    valid('leaf 0'),
  );
  expect((await merkle('inspect public')).stdout).toMatch(/security level +3\ndepth +2\n/);
  expectRefusal(await merkle('sign key --hash-trytes ABC'), /81 characters/);
  expectRefusal(await verify('a', '--state seen'), /--state is for the scheme chain, not iota/);
  expectRefusal(await merkle('delete-keys key --before 1'), /not for the scheme iota/);
  expect((await merkle('inspect key')).stdout).toMatch(/2 of 4/);
});

test.each([
  [1, 'tryte 0 of --hash-trytes, nor any from 27 on,'],
  [2, 'trytes 0 and 27 of --hash-trytes, nor any from 54 on,'],
  [3, 'trytes 0, 27 and 54 of --hash-trytes,'],
])('iota at level %i warns of the trytes that it does not sign', async (level, warning) => {
  const { merkle, sign, verify } = await withKey(`iota --depth 1 --security-level ${level}`);
  const warned = { status: 0, stderr: expect.stringContaining(`warning: the signature does not cover ${warning}`) };
  expect(await merkle(`sign key --hash-trytes ${'9'.repeat(81)} --out b`)).toMatchObject(warned);
  expect(await merkle(`verify-signature b --public-key public --hash-trytes A${'9'.repeat(80)}`)).toMatchObject(warned);
  expect([(await sign('a')).stderr, (await verify('a')).stderr]).toEqual(['', '']);
});

test("the help names the library's default for --max-skip", async () => {
  setClock('12:00:00');
  const { merkle, sign, verify, read, write } = await withKey('chain --uses 1 --interval 1');
  await sign('a');
  write('public', read('public').replace('"uses": 1', '"uses": 9000'));
  write('a', read('a').replace('"slot": 0', '"slot": 7200'));
  setClock('14:00:00');
  const [, stated] = /catch\s+up\s+on\s+\(default:\s+(\d+)/.exec((await merkle('help verify-signature')).stdout);
  expect(await verify('a')).toMatchObject(invalid(`more than ${stated} ahead.*--max-skip 7200`));
});

test('a state file takes each slot once and in order, and moves only on success', async () => {
  const { merkle, sign, verify, cwd, read, write } = await withKey('chain --uses 3');
  for (const name of 'abc') await sign(name);
  expect((await verify('a')).stderr).toMatch(/warning: without --state, a replay cannot be seen.*can forge/);
  expect(await verify('b')).toMatchObject(invalid('without --state only slot 0'));
  expect(await verify('b', '--state seen')).toMatchObject(invalid('slot 0 is next'));
  expect(existsSync(join(cwd, 'seen'))).toBe(false);
  expect(await verify('a', '--state seen')).toMatchObject({ ...valid('new state'), stderr: '' });
  write('seen', utf16(read('seen').replaceAll('\n', '\r\n')));
  const before = snapshot(cwd);
  expect(await verify('a', '--state seen')).toMatchObject(invalid('replay'));
  expect(await verify('c', '--state seen')).toMatchObject(invalid('cannot skip'));
  expect((await merkle('verify-signature b --public-key public --message x --state seen')).status).toBe(1);
  expect(snapshot(cwd)).toEqual(before);
  expect(await verify('b', '--state seen')).toMatchObject(valid('slot 1'));
  expect((await merkle('inspect seen')).stdout).toMatch(/verifier's state.*next slot +2\n/s);
});

test('files of version 1 stay readable', async () => {
  const frozen = (name) => [name, readFileSync(new URL(`fixtures/chain-${name}.json`, import.meta.url))];
  const { merkle } = workspace(Object.fromEntries(['public', 'state', 'signature'].map(frozen)));
  const line = 'verify-signature signature --public-key public --state state --message second';
  expect(await merkle(line)).toMatchObject(valid('slot 1'));
});

test('a schedule gives each slot its window', async () => {
  setClock('11:00:00');
  const { sign, verify } = await withKey('chain --uses 9 --interval 60 --start 2030-01-01T13:00+01:00');
  expectRefusal(await sign('a'), /Sign from 2030-01-01T12:00:00Z/);
  setClock('12:03:10');
  await sign('a');
  expectRefusal(await sign('b'), /Sign from 2030-01-01T12:04:00Z/);
  expect(await verify('a')).toMatchObject({ ...valid('slot 3'), stderr: expect.stringMatching(/replay/) });
  expect(await verify('a', '--max-skip 2')).toMatchObject(invalid('--max-skip 3'));
  expectRefusal(await verify('a', '--clock-error 60'), /less than the key's interval, 60 s/);
  setClock('12:02:00');
  expect(await verify('a')).toMatchObject(invalid('not accepted before'));
  setClock('12:03:55');
  expect(await verify('a', '--state seen')).toMatchObject(invalid('until 2030-01-01T12:03:54Z'));
  expect(await verify('a', '--state seen --clock-error 0.5')).toMatchObject(valid('slot 3'));
  expect(await verify('a', '--state seen --clock-error 0.5')).toMatchObject(invalid('replay'));
});

test('bad usage takes no slot and changes no file', async () => {
  const { merkle, sign, verify, cwd, read, write } = await withKey('chain --uses 3');
  await sign('a');
  await verify('a', '--state seen');
  await merkle('keygen --scheme chain --uses 3 --out key2 --public-key public2');
  write('cut', readFileSync(join(cwd, 'key')).subarray(0, -1));
  write('empty', '');
  write('future', read('seen').replace('"version": 1', '"version": 2'));
  const keygen = 'keygen --out new --public-key new.json --scheme';
  const check = 'verify-signature a --message a --public-key';
  const before = snapshot(cwd);
  for (const [args, message] of [
    ['keygen --scheme chain --uses 1 --out key', /never overwrites/],
    [`${keygen} chain`, /needs --uses/],
    [`${keygen} chain --uses 0`, /from 1 to/],
    [`${keygen} chain --uses 1 --depth 1`, /--depth is for the scheme iota/],
    [`${keygen} chain --uses 1 --start 2030-01-01T00:00Z`, /needs --interval/],
    [`${keygen} chain --uses 1 --interval 0`, /more than 0/],
    [`${keygen} chain --uses 1 --interval 1 --start 2030-01-01T00:00`, /with its zone/],
    [`${keygen} chain --uses 1 --interval 1 --start 2030-02-30T00:00Z`, /Give a time/],
    [`${keygen} chain --uses 1 --interval 1 --start 2001-01-01T00:00Z`, /could sign nothing/],
    [`${keygen} iota`, /needs --depth/],
    [`${keygen} iota --depth 99`, /depth/],
    [`${keygen} iota --depth 1 --first-valid 0`, /--first-valid is for the scheme mss/],
    [`${keygen} mss --uses 1`, /--uses is for the scheme chain/],
    ['sign key', /Give the message/],
    ['sign key --message-file missing', /no such file/],
    ['sign key --message a --round 1', /--round is for the scheme mss/],
    ['sign key --message a --out no/folder', /Cannot write/],
    ['sign key --message a --out list.txt/x', /Cannot write/],
    ['sign key --message a --out new/', /does not name a file/],
    ['sign key --message a --out .', /it is a directory/],
    [`sign key --message a --out ${'x'.repeat(300)}`, /Cannot write/],
    ['sign key --message a --out key2', /may hold keys/],
    ['sign cut --message a', /^merkle: cut: /],
    ['delete-keys key --before 1', /not for the scheme chain/],
    [`${check} public2 --state seen`, /another public key/],
    [`${check} public --state empty`, /not JSON/],
    [`${check} public --state future`, /version must be 1/],
    [`${check} public --state key`, /is a secret key/],
    [`${check} public --state -`, /does not name a file/],
    [`${check} public --state no/folder`, /Cannot write/],
    [`${check} public --state new --out new`, /a file each/],
    [`${check} public --state new --out no/folder`, /Cannot write/],
    [`${check} public --clock-error 1`, /key with a schedule/],
  ]) {
    expectRefusal(await merkle(args), message);
  }
  expect(snapshot(cwd)).toEqual(before);
});

onLinux('a signature that cannot be written is not lost', async () => {
  const { merkle, verify, write } = await withKey('chain --uses 1');
  const result = await merkle('sign key --message a --out /dev/full');
  expectRefusal(result, /no space.*save this signature/);
  write('a', result.stderr.slice(result.stderr.indexOf('{')));
  expect(await verify('a')).toMatchObject(valid('slot 0'));
});

onLinux('of four runs at once on one state file, one accepts', async () => {
  const { shell, sign } = await withKey('chain --uses 1');
  await sign('a');
  const line = 'merkle verify-signature a --public-key public --message a --state seen';
  const verdicts = shell(`for run in 1 2 3 4; do ${line} & done; wait`).stdout.match(/^\w+/gm);
  expect(verdicts.sort()).toEqual(['Invalid', 'Invalid', 'Invalid', 'Valid']);
});
