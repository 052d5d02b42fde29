import { absenceProof, head, privateHead, privateProof, setProof } from '@x/codec/frontier';
import { expect, test } from 'vitest';
import { hex, unhex, utf8 } from '../../../presets/testing.js';

// Spelled out from the msgpack specification.
const name = (text) => (0xa0 + text.length).toString(16) + hex(utf8(text));
const [node, none] = [Uint8Array.of(7), new Uint8Array(0)];
const [key, vrf] = [new Uint8Array(32).fill(1), new Uint8Array(80)];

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
  [
    privateHead,
    { root: key, publicKey: key, capacity: 1024 },
    `83${name('capacity')}cd0400${name('publicKey')}c420${hex(key)}${name('root')}c420${hex(key)}`,
  ],
  [
    privateProof,
    { member: true, vrf, path: [key, none] },
    `83${name('member')}c3${name('path')}92c420${hex(key)}c400${name('vrf')}c450${hex(vrf)}`,
  ],
  [
    privateProof,
    { member: false, vrf, path: [], other: key },
    `82${name('other')}c420${hex(key)}${name('vrf')}c450${hex(vrf)}`,
  ],
])('value %# has its bytes, and survives JSON', (codec, value, packed) => {
  expect(hex(codec.marshal(value))).toBe(packed);
  expect(codec.unmarshal(unhex(packed))).toEqual(value);
  expect(codec.fromJSON(JSON.parse(JSON.stringify(codec.toJSON(value))))).toEqual(value);
});

test.each([
  [
    privateHead,
    { root: key, publicKey: key, capacity: 8 },
    { root: ['07', `${hex(key)}00`], publicKey: ['', 7], capacity: [0, 1.5, '8'] },
  ],
  [
    privateProof,
    { member: false, vrf, path: [] },
    { member: [0], vrf: ['', hex(key), `${hex(vrf)}00`], path: [[hex(vrf)], Array(257).fill('')], other: ['', '07'] },
  ],
])('private value %# is refused with any field damaged', (codec, value, damages) => {
  for (const [field, wrongs] of Object.entries(damages)) {
    for (const wrong of wrongs) expect(() => codec.fromJSON({ ...codec.toJSON(value), [field]: wrong })).toThrow(field);
  }
});

test('no other head or proof decodes as a private one', () => {
  expect(() => privateProof.unmarshal(setProof.marshal({ member: true, path: [key] }))).toThrow('vrf');
  expect(() => privateHead.unmarshal(head.marshal({ root: key, size: 0 }))).toThrow('publicKey');
});
