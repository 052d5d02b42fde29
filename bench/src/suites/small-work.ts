// Work in which the cost of a call counts for more than that of hashing.
import { separateValues } from '../inputs.js';
import { nodeSha256, type Usage } from '../peers/node-sha256.js';
import type { Suite, Work } from '../suite.js';

const PROOFS = 2 ** 16;
const SMALL_TREES = 20_000;

async function ourProofs(): Promise<Work> {
  const { MerkleTree, verify } = await import('@x/tree');
  const values = separateValues(PROOFS);
  const tree = MerkleTree.create(values);
  const { head } = tree;
  return () => ({ answer: `${values.filter((value, index) => verify(head, value, tree.prove(index))).length}` });
}

/** It is given each index, without which it would search for every leaf. */
async function theirProofs(usage: Usage): Promise<Work> {
  const { MerkleTree } = await import('merkletreejs');
  const sha256 = await nodeSha256(usage);
  const values = separateValues(PROOFS);
  const leaves = values.map((value) => sha256(value));
  const tree = new MerkleTree(leaves, sha256);
  const root = tree.getRoot();
  const holds = (value: Buffer, index: number): boolean =>
    tree.verify(tree.getProof(leaves[index], index), sha256(value), root);
  return () => ({ answer: `${values.filter(holds).length}` });
}

function repeated(rootOf: (values: Buffer[]) => Uint8Array): Work {
  const values = separateValues(8);
  return () => {
    for (let done = 1; done < SMALL_TREES; done++) rootOf(values);
    return { answer: rootOf(values) };
  };
}

async function ourSmallTrees(): Promise<Work> {
  const { MerkleTree, caesar } = await import('@x/tree');
  const options = { scheme: caesar() };
  return repeated((values) => MerkleTree.create(values, options).root);
}

async function theirSmallTrees(usage: Usage): Promise<Work> {
  const { MerkleTree } = await import('merkletreejs');
  const sha256 = await nodeSha256(usage);
  return repeated((values) => new MerkleTree(values, sha256, { hashLeaves: true }).getRoot());
}

export const smallWork: Suite = {
  name: 'small-work',
  contests: [
    {
      title: 'Every proof of a tree of 2^16 values, made and verified',
      contenders: [
        { name: '@x/tree', prepare: ourProofs },
        { name: 'merkletreejs', prepare: () => theirProofs('usual'), speedupTarget: 3 },
        { name: 'merkletreejs, tuned', prepare: () => theirProofs('tuned') },
      ],
    },
    {
      title: '20,000 trees of 8 values',
      contenders: [
        { name: '@x/tree', prepare: ourSmallTrees },
        { name: 'merkletreejs', prepare: () => theirSmallTrees('usual'), speedupTarget: 1 },
        { name: 'merkletreejs, tuned', prepare: () => theirSmallTrees('tuned') },
      ],
    },
  ],
};
