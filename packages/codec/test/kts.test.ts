import { iotaPublicKey, iotaSignature, lmsPublicKey, lmsSignature, position, publicKey, signature } from '@x/codec/kts';
import { expect, test } from 'vitest';
import { failure, hex, utf8 } from '../../../presets/testing.js';

const filled = (size) => new Uint8Array(size).fill(7);
const key = { nonce: filled(16), anchor: filled(32), uses: 3 };
const signed = { slot: 1, salt: filled(32), values: filled(1088) };
const iotaKey = { root: 'A'.repeat(81), securityLevel: 2, depth: 1 };
const iotaSigned = { leafIndex: 1, fragments: ['9'.repeat(2187)], auditPath: [iotaKey.root] };

// Spelled out from the msgpack specification.
const name = (text) => (0xa0 + text.length).toString(16) + hex(utf8(text));
const digest = `c420${'07'.repeat(32)}`;
const node = `d951${'41'.repeat(81)}`;
const keyStart = `${name('anchor')}${digest}${name('nonce')}c410${'07'.repeat(16)}`;

test.each([
  ['a public key', publicKey, key, `83${keyStart}${name('uses')}03`],
  [
    'a scheduled key',
    publicKey,
    { ...key, schedule: { start: 2 ** 40, interval: 5 } },
    `84${keyStart}${name('schedule')}82${name('interval')}05${name('start')}cf0000010000000000${name('uses')}03`,
  ],
  [
    'a signature',
    signature,
    signed,
    `83${name('salt')}${digest}${name('slot')}01${name('values')}c50440${'07'.repeat(1088)}`,
  ],
  ['a position', position, { next: 0, link: filled(32) }, `81${name('link')}${digest}`],
  ['an LMS key', lmsPublicKey, filled(60), `c43c${'07'.repeat(60)}`],
  ['an LMS signature', lmsSignature, filled(780), `c5030c${'07'.repeat(780)}`],
  ['an IOTA key', iotaPublicKey, iotaKey, `83${name('depth')}01${name('root')}${node}${name('securityLevel')}02`],
  [
    'an IOTA signature',
    iotaSignature,
    iotaSigned,
    `83${name('auditPath')}91${node}${name('fragments')}91da088b${'39'.repeat(2187)}${name('leafIndex')}01`,
  ],
])('%s has fixed bytes and survives both forms', (_, codec, value, expected) => {
  expect(hex(codec.marshal(value))).toBe(expected);
  expect(codec.unmarshal(codec.marshal(value))).toStrictEqual(value);
  expect(codec.fromJSON(JSON.parse(JSON.stringify(codec.toJSON(value))))).toStrictEqual(value);
});

test.each([
  ['invalid-value', publicKey, key, { uses: 0 }],
  ['too-large', publicKey, key, { uses: 2 ** 20 + 1 }],
  ['invalid-value', publicKey, key, { schedule: { start: 1, interval: 0 } }],
  ['invalid-value', signature, signed, { values: '07'.repeat(1056) }],
  ['invalid-value', iotaPublicKey, iotaKey, { root: 'a'.repeat(81) }],
  ['too-large', iotaPublicKey, iotaKey, { securityLevel: 4 }],
  ['invalid-value', iotaSignature, iotaSigned, { auditPath: ['A'.repeat(80)] }],
  ['too-large', iotaSignature, iotaSigned, { fragments: Array(4).fill(iotaSigned.fragments[0]) }],
])('a malformed field is %s', (code, codec, value, change) => {
  expect(() => codec.fromJSON({ ...codec.toJSON(value), ...change })).toThrow(failure(code));
});

test.each([
  ['invalid-value', lmsPublicKey, 59],
  ['too-large', lmsPublicKey, 61],
  ['invalid-value', lmsSignature, 779],
  ['too-large', lmsSignature, 74_989],
])('LMS bytes of a wrong length are %s', (code, codec, size) => {
  expect(() => codec.fromJSON('07'.repeat(size))).toThrow(failure(code));
});
