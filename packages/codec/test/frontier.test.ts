import { absenceProof, setProof } from '@x/codec/frontier';
import { expect, test } from 'vitest';
import { hex, unhex, utf8 } from '../../../presets/testing.js';

// Spelled out from the msgpack specification.
const name = (text) => (0xa0 + text.length).toString(16) + hex(utf8(text));
const [node, none] = [Uint8Array.of(7), new Uint8Array(0)];

test.each([
  [setProof, { member: false, path: [] }, '80'],
  [setProof, { member: true, path: [node, none] }, `82${name('member')}c3${name('path')}92c40107c400`],
  [setProof, { member: false, path: [], other: node }, `81${name('other')}c40107`],
  [absenceProof, { prefix: node, index: 2, path: [] }, `82${name('index')}02${name('prefix')}c40107`],
  [
    absenceProof,
    { prefix: none, index: 0, path: [], blind: new Uint8Array(32) },
    `81${name('blind')}c420${'00'.repeat(32)}`,
  ],
])('proof %# has its bytes, and survives JSON', (codec, value, packed) => {
  expect(hex(codec.marshal(value))).toBe(packed);
  expect(codec.unmarshal(unhex(packed))).toEqual(value);
  expect(codec.fromJSON(JSON.parse(JSON.stringify(codec.toJSON(value))))).toEqual(value);
});
