import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import {
  identify,
  readPublicKey,
  readSignature,
  readVerifierState,
  verifierStateFormat,
  writePublicKey,
  writeSignature,
} from '@x/codec/signatures';
import { expect, test } from 'vitest';
import { concat, failure, hex, repoRoot, seededBytes, unhex } from '../../../presets/testing.js';

const frozen = (name) => readFileSync(join(repoRoot, 'tests/fixtures/v1', name));
const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const pem = (bytes, label = 'PUBLIC KEY') => `-----BEGIN ${label}-----\n${base64(bytes)}\n-----END ${label}-----\n`;

// RFC 8554: the levels, the two type codes, then the id and the root. RFC 9708 wraps it.
const keyOf = (levels) => concat(unhex(`0000000${levels}0000000500000004`), seededBytes(48));
const derOf = (key) => concat(unhex('304e300d060b2a864886f70d0109100311033d00'), key);
const bare = concat(unhex('0000000000000004'), seededBytes(1284));
const hss = concat(new Uint8Array(4), bare);

const NOTATIONS = [
  ['hex', hex],
  ['hex', (bytes) => `\n0x${hex(bytes).toUpperCase()} \r\n`],
  ['hex', (bytes) => hex(bytes).match(/../g).join(':')],
  ['base64', base64],
  ['base64', (bytes) => Buffer.from(bytes).toString('base64url')],
  ['base64', (bytes) => Buffer.from(base64(bytes).replace(/.{76}/g, '$&\r\n'), 'utf16le')],
];

test.each(['mss', 'chain', 'iota'])(
  "the first release's %s files are read, and written again byte for byte",
  (scheme) => {
    const key = readPublicKey(frozen(`${scheme}.public.json`));
    expect(writePublicKey(key)).toBe(`${frozen(`${scheme}.public.json`)}`);
    for (const [ending, form] of Object.entries({ json: 'JSON', msgp: 'msgpack' })) {
      const bytes = frozen(`${scheme}.signature.${ending}`);
      expect(readSignature(bytes)).toMatchObject({ scheme, form });
      expect(hex(writeSignature(readSignature(bytes, key), { form }))).toBe(hex(bytes));
      expect(() => readSignature(bytes, readPublicKey(keyOf(1)))).toThrow(failure('bad-file'));
    }
  },
);

test("a verifier's state belongs to one key", () => {
  const bytes = frozen('chain.state.json');
  const { publicKey, position } = readVerifierState(bytes);
  expect(hex(verifierStateFormat(publicKey).write(position))).toBe(hex(bytes));
  expect(() => verifierStateFormat({ ...publicKey, uses: publicKey.uses + 1 }).read(bytes)).toThrow(
    failure('bad-file'),
  );
  expect(() => readVerifierState(`${bytes}`.replace(/"next": \d+/, '"next": 0'))).toThrow(failure('bad-file'));
});

test.each(NOTATIONS)('LMS keys and signatures are read in %s (%#)', (notation, save) => {
  const publicKey = keyOf(1);
  expect(readPublicKey(save(publicKey))).toEqual({ scheme: 'lms', form: `raw in ${notation}`, publicKey });
  expect(readPublicKey(save(derOf(publicKey)))).toEqual({ scheme: 'lms', form: `DER in ${notation}`, publicKey });
  expect(readSignature(save(hss)).signature).toEqual(hss);
  expect(identify(save(hss)).isKey).toBe(false);
});

test('a bare signature is put into HSS form only for a key of one level in PEM or DER', () => {
  const read = (signature, key) => readSignature(signature, readPublicKey(key)).signature;
  for (const key of [pem(derOf(keyOf(1))), derOf(keyOf(1)), base64(derOf(keyOf(1)))]) {
    expect([read(bare, key), read(hss, key)]).toEqual([hss, hss]);
  }
  for (const key of [pem(derOf(keyOf(2))), keyOf(1), keyOf(1).subarray(4)]) expect(read(bare, key)).toEqual(bare);
});

test.each([
  ['ec', { namedCurve: 'P-256' }, 'curve P-256'],
  ['ec', { namedCurve: 'P-384' }, 'curve P-384'],
  ['ec', { namedCurve: 'P-521' }, 'curve P-521'],
  ['ec', { namedCurve: 'secp256k1' }, 'curve secp256k1'],
  ['ec', { namedCurve: 'P-224' }, 'unknown elliptic curve'],
  ['ed25519', {}, 'curve Ed25519'],
  ['ed448', {}, 'curve Ed448'],
  ['rsa', { modulusLength: 1024 }, 'an RSA key'],
  ['x25519', {}, 'another algorithm'],
])('a key of the type %s %j is named', (type, options, words) => {
  const der = generateKeyPairSync(type, options).publicKey.export({ type: 'spki', format: 'der' });
  for (const content of [der, pem(der), base64(der), hex(der)]) {
    expect(() => readPublicKey(content)).toThrow(failure('bad-file'));
    expect(() => readPublicKey(content)).toThrow(words);
  }
});

test('a certificate is named', () => {
  const der = new X509Certificate(rootCertificates[0]).raw;
  for (const content of [der, rootCertificates[0], base64(der)]) {
    expect(() => readPublicKey(content, { name: 'cert' })).toThrow(/^cert: .*it is an X\.509 certificate/);
  }
});

test('damaged digits and misuse are refused', () => {
  for (const text of [hex(hss).slice(0, -1), `${base64(hss)}!`]) expect(() => readSignature(text)).toThrow(/damaged/);
  expect(() => readPublicKey(keyOf(1), { nmae: 'a' })).toThrow(failure('invalid-option'));
  expect(() => readPublicKey({} as never)).toThrow(failure('invalid-input'));
  expect(() => writePublicKey({ scheme: 'rsa' } as never)).toThrow(failure('bad-file'));
});
