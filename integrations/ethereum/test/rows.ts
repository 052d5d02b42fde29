// Made-up airdrops, and merkletreejs as people use it for them.
import { keccak_256 } from '@noble/hashes/sha3.js';
import { MerkleTree } from 'merkletreejs';
import * as AbiParameters from 'ox/AbiParameters';
import * as Address from 'ox/Address';
import { hex, range, seededBytes, unhex } from '../../../presets/testing.js';

export const TYPES = ['address', 'uint256'];
export const prefixed = (bytes) => `0x${hex(bytes)}`;
const keccak = (bytes) => Buffer.from(keccak_256(bytes));
export const word = (seed) => prefixed(seededBytes(32, seed));

export const airdrop = (count) =>
  range(count).map((index) => [Address.checksum(prefixed(seededBytes(20, index))), 10n ** 18n * BigInt(index) + 7n]);

export const packedLeaf = (types, row) => keccak(unhex(AbiParameters.encodePacked(types, row).slice(2)));

export const theirPackedTree = (types, rows, options) =>
  new MerkleTree(
    rows.map((row) => packedLeaf(types, row)),
    keccak,
    options,
  );

export const joinedHash = (...nodes) => prefixed(keccak(unhex(nodes.map((node) => node.slice(2)).join(''))));
export const taggedHash = (left, right) => joinedHash('0x01', ...[left, right].sort());
