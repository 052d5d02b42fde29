// Work in which the cost of a call counts for more than that of hashing.
import { BACKENDS, ours } from '../backends.js';
import { separateValues } from '../inputs.js';
import { merkleTreeJs, type PairHash } from '../peers/merkletreejs.js';
import { nodeSha256 } from '../peers/node-sha256.js';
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
async function theirProofs(loadPairHash: () => Promise<PairHash>): Promise<Work> {
  const { MerkleTree } = await import('merkletreejs');
  const [sha256, pairHash] = [await nodeSha256('tuned'), await loadPairHash()];
  const values = separateValues(PROOFS);
  const leaves = values.map((value) => sha256(value));
  const tree = new MerkleTree(leaves, pairHash);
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

async function theirSmallTrees(loadPairHash: () => Promise<PairHash>): Promise<Work> {
  const { MerkleTree } = await import('merkletreejs');
  const [sha256, pairHash] = [await nodeSha256('tuned'), await loadPairHash()];
  return repeated((values) =>
    new MerkleTree(
      values.map((value) => sha256(value)),
      pairHash,
    ).getRoot(),
  );
}

export const smallWork: Suite = {
  name: 'small-work',
  contests: BACKENDS.flatMap((backend) => [
    {
      title: `Every proof of a tree of 2^16 values, made and verified, ${backend}`,
      contenders: [ours('@x/tree', backend, ourProofs), ...merkleTreeJs(theirProofs, 3)],
    },
    {
      title: `20,000 trees of 8 values, ${backend}`,
      contenders: [ours('@x/tree', backend, ourSmallTrees), ...merkleTreeJs(theirSmallTrees, 1)],
    },
  ]),
};
