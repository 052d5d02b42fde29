// `merkletreejs-commit.js FILE`: the fastest that a user of merkletreejs could write in place of `merkle commit`.
import { readFileSync } from 'node:fs';
import { MerkleTree } from 'merkletreejs';
import { nodeSha256 } from './node-sha256.js';

const sha256 = await nodeSha256('tuned');
const node = Buffer.alloc(65, 1);

function parentOf(pair: Buffer): Buffer {
  node.set(pair, 1);
  return sha256(node);
}

const lines = readFileSync(process.argv[2], 'utf8').split('\n').filter(Boolean);
const leaves = lines.map((line) => sha256(`\0${line}`));
console.log(new MerkleTree(leaves, parentOf).getRoot().toString('hex'));
