import { createHash } from 'node:crypto';
import { bitcoin, verifyBatch } from '@x/tree';
import { fromTxOutProof } from '@x/tree/bitcoin';
import { expect, test } from 'vitest';
import { concat, failure, hex, range, seededBytes } from '../../../presets/testing.js';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
const txids = (size) => range(size).map((n) => seededBytes(32, n));
const compact = (count) => Uint8Array.from(count < 253 ? [count] : [253, count % 256, count >> 8]);

/** BIP 37's construction, over slices of the list. */
function fields(list, matched) {
  function top(from, width) {
    if (width === 1) return list[from];
    const left = top(from, width / 2);
    return sha256(sha256(concat(left, from + width / 2 < list.length ? top(from + width / 2, width / 2) : left)));
  }
  const [bits, hashes] = [[], []];
  function visit(from, width) {
    if (from >= list.length) return;
    bits.push(matched.some((index) => index >= from && index < from + width));
    if (width === 1 || !bits.at(-1)) hashes.push(top(from, width));
    else for (const start of [from, from + width / 2]) visit(start, width / 2);
  }
  const width = 2 ** Math.ceil(Math.log2(list.length));
  visit(0, width);
  const flags = new Uint8Array(Math.ceil(bits.length / 8));
  for (const [at, bit] of bits.entries()) flags[at >> 3] |= bit << (at % 8);
  return { root: top(0, width), size: list.length, hashes, flags };
}

function bytesOf({ root, size, hashes, flags, count = compact(hashes.length) }) {
  const header = Buffer.alloc(84);
  header.set(root, 36);
  header.writeUInt32LE(size, 80);
  return concat(header, count, ...hashes, compact(flags.length), flags);
}

function proved({ root, size }, bytes) {
  const { values, proof } = fromTxOutProof(size, bytes);
  expect(verifyBatch({ root, size }, values, proof, { scheme: bitcoin() })).toBe(true);
  return proof.indices.map((index, at) => [index, hex(values[at])]);
}

test('every choice of txids from up to 7, and some from larger blocks, converts and verifies', () => {
  const choices = range(8).flatMap((size) =>
    range(2 ** size - 1).map((mask) => [size, range(size).filter((at) => ((mask + 1) >> at) & 1)]),
  );
  for (const [size, matched] of [...choices, [33, [32]], [21, [0, 19, 20]], [300, range(300)]]) {
    const list = txids(size);
    const made = fields(list, matched);
    expect(proved(made, bytesOf(made))).toEqual(matched.map((index) => [index, hex(list[index])]));
  }
});

const good = fields(txids(6), [3]);

test.each([
  ['another size', bytesOf({ ...good, size: 7 }), /block of 7/],
  ['another root', bytesOf({ ...good, root: seededBytes(32, 9) }), /root in its header/],
  ['a changed hash', bytesOf({ ...good, hashes: good.hashes.with(1, seededBytes(32, 9)) }), /root in its header/],
  ['a hash too many', bytesOf({ ...good, hashes: [...good.hashes, good.root] }), /left over/],
  ['a hash too few', bytesOf({ ...good, hashes: good.hashes.slice(1) }), /too few hashes/],
  ['a flag byte too many', bytesOf({ ...good, flags: concat(good.flags, Uint8Array.of(0)) }), /left over/],
  ['no flags', bytesOf({ ...good, flags: new Uint8Array(0) }), /too few flags/],
  ['a padded count', bytesOf({ ...good, count: Uint8Array.of(253, 4, 0) }), /shortest form/],
  ['a huge count', bytesOf({ ...good, count: new Uint8Array(9).fill(255) }), /cut short/],
  ['a byte after its end', concat(bytesOf(good), Uint8Array.of(0)), /follow its end/],
  ['no txid', bytesOf(fields(txids(6), [])), /no transaction/],
  ['a copied last txid', bytesOf(fields([...txids(5), txids(5)[4]], [5])), /children are equal/],
  ['hex', hex(bytesOf(good)), /not bytes/],
])('refuses %s', (_, bytes, reason) => {
  expect(() => fromTxOutProof(6, bytes)).toThrow(failure('invalid-proof'));
  expect(() => fromTxOutProof(6, bytes)).toThrow(reason);
});

test('refuses every shorter piece', () => {
  const bytes = bytesOf(good);
  for (const end of range(bytes.length)) expect(() => fromTxOutProof(6, bytes.subarray(0, end))).toThrow(/cut short/);
});
