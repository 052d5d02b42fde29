// `merkletreejs-commit.js FILE`: what a user of merkletreejs would write in place of `merkle commit`.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { MerkleTree } from 'merkletreejs';

const tagged =
  (tag: Buffer) =>
  (data: Buffer | string): Buffer =>
    createHash('sha256').update(tag).update(data).digest();

const lines = readFileSync(process.argv[2], 'utf8').split('\n').filter(Boolean);
console.log(new MerkleTree(lines.map(tagged(Buffer.of(0))), tagged(Buffer.of(1))).getRoot().toString('hex'));
