// Both structures as their definitions read, by brute force.
import { createHash } from 'node:crypto';
import { hex, range, unhex } from '../../../presets/testing.js';

/** A number stands for that one byte. */
export function digest(...parts) {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(typeof part === 'number' ? Uint8Array.of(part) : part);
  return new Uint8Array(hash.digest());
}

export function modelFrontier(members) {
  const prefixes = new Set(
    members.flatMap((member) => range(member.length + 1).map((end) => hex(member.subarray(0, end)))),
  );
  const children = [...prefixes].flatMap((prefix) => range(256).map((byte) => prefix + hex(Uint8Array.of(byte))));
  return ['', ...children]
    .filter((string) => !prefixes.has(string))
    .sort()
    .map(unhex);
}

export function modelRoot(leaves) {
  if (leaves.length === 1) return leaves[0];
  const half = 2 ** Math.ceil(Math.log2(leaves.length) - 1);
  return digest(1, modelRoot(leaves.slice(0, half)), modelRoot(leaves.slice(half)));
}

export function modelSetRoot(members) {
  function branch(keys, bit) {
    if (keys.length < 2) return keys.length === 0 ? digest(2) : digest(0, keys[0]);
    const side = (wanted) => keys.filter((key) => ((key[bit >> 3] << (bit % 8)) & 0x80) === wanted);
    return digest(1, branch(side(0), bit + 1), branch(side(0x80), bit + 1));
  }
  return branch(
    [...new Set(members)].map((member) => digest(member)),
    0,
  );
}
