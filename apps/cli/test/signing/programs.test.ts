// A program and the command read each other's files, and agree on the verdicts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { signerContext } from '@x/codec/mss';
import { readPublicKey, readSignature, verifierStateFormat, writePublicKey, writeSignature } from '@x/codec/signatures';
import { acceptSignature, Signer, Verifier } from '@x/kts';
import * as iota from '@x/kts/iota';
import * as lms from '@x/kts/lms';
import { fileStore } from '@x/kts/node';
import { assertValidStrict, verify as verifyMss } from '@x/mss';
import { withKeyFile } from '@x/mss/node';
import { loadSigner } from '@x/mss/sqlite';
import { LightClient, readClientFile, writeClientFile } from '@x/stateproof';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { answers, trust } from '../../../../integrations/stateproof/test/vectors.js';
import { failure, fixture, hex } from '../../../../presets/testing.js';
import { workspace } from '../harness.js';

const connect = (uri) => new Database(uri);
const signWith = (Kind, prepare) => async (path, message) => (await Kind.open(fileStore(path))).sign(prepare(message));

const SCHEMES = {
  lms: { keygen: '--levels 5/1', sign: signWith(lms.LmsSigner, String), verify: lms.verify },
  iota: {
    keygen: '--depth 2',
    sign: signWith(iota.IotaSigner, iota.hashMessage),
    verify: (key, message, signature) => iota.verifySignature(key, iota.hashMessage(message), signature),
  },
  chain: {
    keygen: '--uses 4',
    checkFlags: ' --state seen',
    sign: signWith(Signer, String),
    verify: (key, message, signature) => new Verifier(key).verify(message, signature),
  },
  mss: {
    keygen: '--first-valid 0 --last-valid 0 --threads 1',
    signFlags: ' --round 0',
    checkFlags: ' --round 0',
    sign: (path, message) => withKeyFile(path, { connect }, ({ db }) => loadSigner(db, 0)).sign(message),
    verify: (key, message, signature) => verifyMss(key, 0, message, signature),
  },
};

async function withKey(scheme) {
  const place = workspace();
  await place.merkle(`keygen --scheme ${scheme} ${SCHEMES[scheme].keygen} --out key --public-key public`);
  await place.merkle(`sign key --message a --out theirs${SCHEMES[scheme].signFlags ?? ''}`);
  return { ...place, key: readPublicKey(place.read('public')) };
}

test.each(Object.keys(SCHEMES))('%s: keys and signatures pass both ways', async (scheme) => {
  const { sign, verify, checkFlags = '' } = SCHEMES[scheme];
  const { merkle, cwd, read, write, key } = await withKey(scheme);
  const theirs = readSignature(read('theirs'), key);
  expect(['a', 'b'].map((message) => verify(key.publicKey, message, theirs.signature))).toEqual([true, false]);
  expect([writePublicKey(key), `${Buffer.from(writeSignature(theirs))}`]).toEqual([read('public'), read('theirs')]);

  const check = async (file, message) =>
    (await merkle(`verify-signature ${file} --public-key public --message ${message}${checkFlags}`)).status;
  expect(await check('theirs', 'a')).toBe(0);
  for (const form of ['JSON', 'msgpack']) {
    write('ours', writeSignature({ scheme, signature: await sign(join(cwd, 'key'), 'b') }, { form }));
    expect([await check('ours', 'c'), await check('ours', 'b')]).toEqual([1, 0]);
  }
});

test("a program and the command share a chain's state file", async () => {
  const { merkle, cwd, read, key } = await withKey('chain');
  await merkle('sign key --message b --out second');
  const options = { store: fileStore(join(cwd, 'seen')), format: verifierStateFormat(key.publicKey) };
  const accept = (file, message) =>
    acceptSignature(key.publicKey, message, readSignature(read(file), key).signature, options);
  const check = (file, message) =>
    merkle(`verify-signature ${file} --public-key public --message ${message} --state seen`);
  expect((await accept('theirs', 'a')).next).toBe(1);
  expect((await check('theirs', 'a')).stdout).toMatch(/^Invalid.*replay/);
  expect((await check('second', 'b')).status).toBe(0);
  await expect(accept('second', 'b')).rejects.toMatchObject({ details: { reason: 'slot-passed', next: 2 } });
});

test('a program refuses another salt version, as the command does', async () => {
  const { read, key } = await withKey('mss');
  const { signature } = readSignature(read('theirs'), key);
  assertValidStrict(key.publicKey, 0, 'a', signature);
  expect(() => assertValidStrict(key.publicKey, 0, 'b', signature)).toThrow(failure('verification-failed'));
  signature.signature[1] = 1;
  expect(() => assertValidStrict(key.publicKey, 0, 'a', signature)).toThrow(failure('salt-version-mismatch'));
});

test('a program opens a .partkey, and cannot write to it unless it asks', () => {
  const { cwd } = workspace({ key: readFileSync(new URL('../fixtures/account.partkey', import.meta.url)) });
  const open = (more, work) => withKeyFile(join(cwd, 'key'), { connect, ...more }, work);
  const decodeContext = signerContext.unmarshal;
  const { commitment } = fixture(new URL('../', import.meta.url).href, 'partkey.json');
  expect(open({ decodeContext }, ({ verifier, isPartkey }) => [hex(verifier.commitment), isPartkey])).toEqual([
    commitment,
    true,
  ]);
  expect(() => open({ decodeContext }, ({ db }) => db.exec('DELETE FROM StateProofKeys'))).toThrow(/readonly/);
  expect(() => open({}, Boolean)).toThrow(failure('no-context'));
  expect(() => open({ access: 'rw' }, Boolean)).toThrow(failure('invalid-option'));
});

test("a program and the command share a light client's state file", async () => {
  const { merkle, read } = workspace({
    answer: Buffer.from(`\n${answers.stateProof} `, 'utf16le'),
    state: writeClientFile(new LightClient({ ...trust, nextRound: 257 })),
  });
  expect((await merkle('stateproof answer --state state --next-state state')).status).toBe(0);
  expect(readClientFile(read('state')).nextRound).toBe(513n);
  expect(() => readClientFile(answers.stateProof)).toThrow(failure('bad-file'));
});

test.each([
  ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
  ['a leading blank line', (text) => `\r\n${text}`],
  ['UTF-16LE and no mark', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE and no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('public keys, signatures and states are read with %s', async (_, save) => {
  const { merkle, read, write } = await withKey('chain');
  await merkle('verify-signature theirs --public-key public --message a --state seen');
  await merkle('sign key --message b --out second');
  for (const name of ['public', 'second', 'seen']) {
    const facts = await merkle(`inspect ${name}`);
    write(name, save(read(name)));
    expect(await merkle(`inspect ${name}`)).toEqual(facts);
  }
  expect((await merkle('inspect public --public-key')).status).toBe(0);
  expect((await merkle('verify-signature second --public-key public --message b --state seen')).status).toBe(0);
});
