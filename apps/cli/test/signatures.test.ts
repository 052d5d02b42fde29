import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Secrets } from '@x/mss';
import { persist } from '@x/mss/sqlite';
import Database from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fixture, unhex } from '../../../presets/testing.js';
import { command, expectRefusal, modelRoot, NAMES, utf16, workspace } from './harness.js';

// Written by go-algorand, with keys for rounds 1024, 1280, 1536, 1792 and 2048.
const PARTKEY = readFileSync(new URL('fixtures/account.partkey', import.meta.url));
const known = fixture(import.meta.url, 'partkey.json');
const OUR_KEY = readFileSync(new URL('../../../packages/mss/test/fixtures/version-1.sqlite', import.meta.url));
const KEYGEN = 'keygen --scheme mss --threads 1 --first-valid 0';
const onLinux = test.runIf(process.platform === 'linux');

const listing = (cwd) => readdirSync(cwd).sort();
const snapshot = (cwd) => listing(cwd).map((name) => [name, readFileSync(join(cwd, name), 'hex')]);

async function signed() {
  const space = workspace({ key: PARTKEY });
  await space.merkle('inspect key --public-key --out public');
  await space.merkle('sign key --round 1300 --message Zoë --out signature');
  const verify = (rest, input) => space.merkle(`verify-signature ${rest} --public-key public`, input);
  return { ...space, verify };
}

test('a new key is private, signs, and gives its public key again', async () => {
  const { merkle, cwd, read } = workspace();
  const key = 'a?b#%41.key';
  expect(await merkle(`${KEYGEN} --last-valid 19 --key-lifetime 10 --out ${key} --public-key public`)).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  if (process.platform !== 'win32') expect(statSync(join(cwd, key)).mode & 0o777).toBe(0o600);
  expect((await merkle(`inspect ${key} --public-key`)).stdout).toBe(read('public'));
  expect((await merkle(`delete-keys ${key} --before 10`)).stdout).toMatch(/1 of 2\n.*10 to 19\n/);
  const { stdout } = await merkle(`sign ${key} --round 12 --message-file list.txt`);
  expect(
    await merkle('verify-signature - --public-key public --round 12 --message-file list.txt', stdout),
  ).toMatchObject({ status: 0, stdout: 'Valid: signed with the key for rounds 10 to 19.\n' });
  expect(listing(cwd)).toEqual([key, 'list.txt', 'public']);
});

// These ranges would take minutes, so a refusal that came after the work would time out.
test.each([
  ['--last-valid 16000000 --out list.txt', /list.txt already exists/],
  ['--last-valid 16000000 --out key --public-key list.txt', /list.txt already exists/],
  ['--last-valid 16000000 --out old', /old-wal already exists/],
  ['--last-valid 16000000 --out key --public-key ./key', /a file each/],
  ['--last-valid 16000000 --out no/key --public-key public', /Cannot write no\/key/],
  ['--last-valid 16000000 --out key --public-key no/public', /Cannot write no\/public/],
  ['--last-valid 16000000 --out -', /does not name a file/],
  ['--last-valid 17000000 --out key', /65,?536/],
  ['--last-valid 9223372036854775808 --out key', /below 2\^63/],
  ['--first-valid 1 --last-valid 255 --out key', /could sign nothing/],
  ['--last-valid 5 --key-lifetime 0 --out key', /lifetime/i],
  ['--out key', /needs --last-valid/],
])('keygen refuses %s, and leaves nothing', async (args, message) => {
  const { merkle, cwd } = workspace({ 'old-wal': 'log' });
  const before = snapshot(cwd);
  expectRefusal(await merkle(`${KEYGEN} ${args}`), message);
  expect(snapshot(cwd)).toEqual(before);
});

async function startKeygen(cwd, args) {
  const child = spawn(process.execPath, [command, ...`${KEYGEN} ${args} --out key --public-key public`.split(' ')], {
    cwd,
  });
  onTestFinished(() => child.kill());
  const exit = once(child, 'exit');
  await vi.waitUntil(() => listing(cwd).length === 3, { timeout: 60_000, interval: 5 });
  return { child, exit };
}

onLinux('Ctrl-C during keygen leaves nothing', async () => {
  const { cwd } = workspace();
  const { child, exit } = await startKeygen(cwd, '--last-valid 3000000');
  expect(listing(cwd).map((name) => statSync(join(cwd, name)).mode & 0o777)).toContain(0o600);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect(listing(cwd)).toEqual(['list.txt']);
});

onLinux('keygen spares a file that appears while it works', async () => {
  const { cwd, write, read } = workspace();
  const { exit } = await startKeygen(cwd, '--last-valid 1500');
  write('key', 'mine');
  expect(await exit).toEqual([2, null]);
  expect([listing(cwd), read('key')]).toEqual([['key', 'list.txt'], 'mine']);
});

onLinux('a failed write of the key leaves nothing', () => {
  const { cwd, shell } = workspace();
  expectRefusal(shell(`ulimit -f 8; merkle ${KEYGEN} --last-valid 0 --out key`), /Cannot write/);
  expect(listing(cwd)).toEqual(['list.txt']);
});

test('a read-only .partkey gives the bytes that go-algorand gives, and is left alone', async () => {
  const { merkle, cwd } = workspace({ key: PARTKEY });
  chmodSync(join(cwd, 'key'), 0o400);
  const { round, message, msgpackSha256 } = known.signature;
  const what = `--round ${round} --message-hex ${message}`;
  await merkle(`sign key ${what} --msgpack --out raw`);
  expect(
    createHash('sha256')
      .update(readFileSync(join(cwd, 'raw')))
      .digest('hex'),
  ).toBe(msgpackSha256);
  const { stdout } = await merkle('inspect key --public-key');
  expect(JSON.parse(stdout)).toEqual({
    format: 'merkle-public-key',
    version: 1,
    scheme: 'mss',
    publicKey: { commitment: known.commitment, keyLifetime: '256' },
  });
  expect((await merkle(`verify-signature raw --public-key - ${what}`, stdout)).status).toBe(0);
  expect((await merkle('inspect raw')).stdout).toMatch(/form +msgpack\nkey index +2\ntree depth +3\n/);
  expect(listing(cwd)).toEqual(['key', 'list.txt', 'raw']);
  expect(PARTKEY.equals(readFileSync(join(cwd, 'key')))).toBe(true);
});

test("sign gives the answer of Algorand's C for a message on which rounding decides", async () => {
  const { merkle, cwd } = workspace();
  const falcon = fixture(new URL('../../../packages/mss/test/', import.meta.url).href, 'falcon.json');
  const [{ publicKey, privateKey }] = falcon.keys;
  const db = new Database(join(cwd, 'key'));
  persist(
    db,
    Secrets.fromKeys({ firstValid: 0, keys: [{ publicKey: unhex(publicKey), secretKey: unhex(privateKey) }] }),
  );
  db.close();
  const { stdout } = await merkle('sign key --round 0 --message-hex 00008bd6');
  const digest = createHash('sha256').update(JSON.parse(stdout).signature.signature, 'hex').digest('hex');
  expect(falcon.roundingSensitive).toContainEqual({ message: '00008bd6', compressedSha256: digest });
});

onLinux('deletions that are still in the log count, and reading changes no file', async () => {
  const live = workspace({ key: PARTKEY });
  const db = new Database(join(live.cwd, 'key'));
  onTestFinished(() => db.close());
  db.exec('DELETE FROM StateProofKeys WHERE round < 1536');
  const { merkle, cwd } = workspace();
  const copy = (name) => copyFileSync(join(live.cwd, name), join(cwd, name));
  for (const name of ['key', 'key-wal']) copy(name);
  symlinkSync('key', join(cwd, 'link'));
  expectRefusal(await merkle('inspect link'), /-wal file/);
  copy('key-shm');
  const before = snapshot(cwd);
  expect((await merkle('inspect link')).stdout).toContain('3 of 5');
  expect(snapshot(cwd)).toEqual(before);
});

test('a message is the same as text, hex or a file, and nothing else verifies', async () => {
  const { verify, read, write } = await signed();
  for (const message of ['--message Zoë', '--message-hex 0x5A6FC3AB', '--message-file -']) {
    expect((await verify(`signature --round 1535 ${message}`, 'Zoë')).status).toBe(0);
  }
  const invalid = { status: 1, stdout: expect.stringMatching(/^Invalid: .*\n$/) };
  for (const wrong of ['1536 --message Zoë', '1300 --message Zoe\u0308', '1300 --message-file -']) {
    expect(await verify(`signature --round ${wrong}`, 'Zoë\n')).toMatchObject(invalid);
  }
  const good = JSON.parse(read('signature'));
  const { signature, proof } = good.signature;
  for (const change of [
    { index: '0' },
    { signature: `ba01${signature.slice(4)}` },
    { proof: { ...proof, path: proof.path.slice(1) } },
  ]) {
    const forged = JSON.stringify({ ...good, signature: { ...good.signature, ...change } });
    expect(await verify('- --round 1300 --message Zoë', forged)).toMatchObject(invalid);
  }
  write('public', read('public').replace(known.commitment, 'ab'.repeat(64)));
  expect(await verify('signature --round 1300 --message Zoë')).toMatchObject(invalid);
});

test('public keys and signatures load after a trip through Windows', async () => {
  const { verify, read, write } = await signed();
  const travel = (text) => utf16(text.replace(/[0-9a-f]{64,}/g, (hex) => hex.toUpperCase()).replaceAll('\n', '\r\n'));
  for (const name of ['public', 'signature']) write(name, travel(read(name)));
  expect((await verify('signature --round 1300 --message Zoë')).status).toBe(0);
});

test('bad usage and bad files are named, and change nothing', async () => {
  const { merkle, cwd, write } = await signed();
  write('cut', PARTKEY.subarray(0, 9000));
  write('packed', Buffer.of(0x83, 0xa3));
  const before = snapshot(cwd);
  for (const [args, message] of [
    ['sign missing --round 1300 --message a', /Cannot read missing: no such file/],
    ['sign public --round 1300 --message a', /not a key file/],
    ['sign cut --round 1300 --message a', /malformed/],
    ['sign key --round 1000 --message a', /round 1000/],
    ['sign key --message a', /needs --round/],
    ['sign key --round 1300', /Give the message/],
    ['sign key --round 1300 --message a --message-hex 61', /cannot be used with/],
    ['sign key --round 1300 --message-hex 6', /bytes in hex/],
    ['sign key --round 1300 --message \ufffd', /not valid UTF-8/],
    ['sign key --round 1300 --message a --out key', /would replace/],
    ['commit list.txt --out key', /may hold keys/],
    ['verify-signature signature --public-key key --round 1 --message a', /is a secret key/],
    ['verify-signature signature --public-key signature --round 1 --message a', /"merkle-public-key"/],
    ['verify-signature packed --public-key public --round 1 --message a', /not a signature in msgpack/],
    ['verify-signature - --public-key public --round 1 --message-file -', /only one input/],
    ['delete-keys missing --before 1', /no such file/],
    ['inspect list.txt', /^merkle: list.txt is not a key, a public key, a signature, a head or a proof.\n$/],
  ]) {
    expectRefusal(await merkle(args), message);
  }
  expect(snapshot(cwd)).toEqual(before);
});

onLinux('delete-keys erases past keys, and keeps the one that the round needs', async () => {
  const { merkle, shell, cwd } = workspace({ key: PARTKEY });
  const db = new Database(`file:${join(cwd, 'key')}?immutable=1`);
  const keys = db.prepare('SELECT hex(substr(key, -32)) AS tail FROM StateProofKeys ORDER BY round').all();
  db.close();
  const present = () => keys.map(({ tail }) => readFileSync(join(cwd, 'key')).includes(Buffer.from(tail, 'hex')));
  expect(present()).toEqual([true, true, true, true, true]);
  expect(shell('merkle delete-keys key --before 1600 --force').stdout).toMatch(
    /deleted +2\n.*3 of 5\n.*1536 to 2303\n/,
  );
  expect(present()).toEqual([false, false, true, true, true]);
  expect(listing(cwd)).toEqual(['key', 'list.txt']);
  expectRefusal(await merkle('sign key --round 1535 --message a'), /round 1535/);
  expect((await merkle('sign key --round 1600 --message a')).status).toBe(0);
  expectRefusal(await merkle('delete-keys key --before 16000'), /No key would be left.*--force/);
  expect((await merkle('delete-keys key --before 18446744073709551615 --force')).stdout).toMatch(/0 of 5\n.*none/);
});

onLinux('delete-keys knows the lifetime of the one key left in a .partkey', async () => {
  const { merkle } = workspace({ key: PARTKEY });
  expect((await merkle('delete-keys key --before 2048 --force')).stdout).toMatch(/deleted +4\n.*1 of 5\n/);
  expect((await merkle('delete-keys key --before 2303 --force')).stdout).toMatch(/deleted +0\n.*1 of 5\n/);
  expect((await merkle('delete-keys key --before 2304 --force')).stdout).toMatch(/deleted +1\n.*0 of 5\n/);
});

onLinux('delete-keys needs --force for a .partkey, and for the last key', () => {
  const { shell, cwd } = workspace({ part: PARTKEY, ours: OUR_KEY });
  const before = snapshot(cwd);
  expectRefusal(shell('merkle delete-keys part --before 1600'), /go-algorand numbers its keys by row.*--force/);
  expectRefusal(shell('merkle delete-keys ours --before 16000'), /No key would be left.*--force/);
  expect(snapshot(cwd)).toEqual(before);
});

const ENDLESS = 'WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT max(x) AS x FROM n';

test.each([
  [`DROP TABLE ParticipationAccount; CREATE VIEW ParticipationAccount (stateProof) AS ${ENDLESS}`, /neither a key/],
  [`DROP TABLE StateProofKeys; CREATE VIEW StateProofKeys (round) AS ${ENDLESS}`, /it is a view/],
  [`CREATE TRIGGER t BEFORE DELETE ON StateProofKeys BEGIN ${ENDLESS}; END`, /it has a trigger/],
  ['ALTER TABLE StateProofKeys RENAME id TO pk', /columns should be \(id, round, key\)/],
])('a key file with a foreign table is refused: %#', async (sql, message) => {
  const { merkle, cwd } = workspace({ key: PARTKEY });
  const db = new Database(join(cwd, 'key'));
  db.exec(sql);
  db.close();
  for (const args of ['inspect key', 'sign key --round 1300 --message a', 'delete-keys key --before 1600 --force']) {
    expectRefusal(await merkle(args), message);
  }
});

onLinux.each([
  // With so small a cache, the file is half written.
  ['-journal', 'PRAGMA cache_size = 1; BEGIN; DELETE FROM StateProofKeys', '512 to 1279'],
  [
    '-wal',
    'PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; DELETE FROM StateProofKeys WHERE round < 768',
    '768 to 1279',
  ],
])('sign recovers from a deletion that was cut short and left a %s file', async (suffix, sql, left) => {
  const live = workspace({ key: OUR_KEY });
  const db = new Database(join(live.cwd, 'key'));
  onTestFinished(() => db.close());
  db.exec(`PRAGMA secure_delete = ON; ${sql}`);
  const { merkle, cwd } = workspace();
  for (const name of ['key', `key${suffix}`]) copyFileSync(join(live.cwd, name), join(cwd, name));
  symlinkSync('key', join(cwd, 'link'));
  expect(await merkle('sign link --round 1100 --message a')).toMatchObject({ status: 0, stderr: '' });
  expect(listing(cwd)).toEqual(['key', 'link', 'list.txt']);
  expect((await merkle('inspect key')).stdout).toContain(left);
});

test('inspect describes every kind of file, and a key by public facts alone', async () => {
  const { merkle } = await signed();
  const inspect = async (maker) => (await merkle('inspect -', (await merkle(maker)).stdout)).stdout;
  expect((await merkle('inspect key')).stdout.split('\n')).toEqual([
    'kind          secret key',
    'scheme        mss',
    `commitment    ${known.commitment}`,
    'key lifetime  256',
    'origin        Algorand participation key',
    'first valid   1000',
    'keys left     5 of 5',
    'signs rounds  1024 to 2303',
    '',
  ]);
  expect((await merkle('inspect public')).stdout).toMatch(new RegExp(`public key\n.*\n.*${known.commitment}`));
  expect((await merkle('inspect signature')).stdout).toMatch(/not verified.*JSON\nkey index +1\n/s);
  expect(await inspect('commit list.txt --json')).toMatch(new RegExp(`head\n.*${modelRoot(NAMES)}`, 's'));
  expect(await inspect('prove list.txt --index 3 --index 1')).toMatch(/index 3 +"dave"\nindex 1 +"bob"\n/);
  expect(await inspect('prove list.txt --all')).toMatch(/proofs +5\n.*stated size +5\n/s);
});
