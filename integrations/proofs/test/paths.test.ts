// Each path is written over the one before, so the order of the questions must not matter.
import { commit } from '@x/proofs/airdrop';
import { MerkleTree } from '@x/tree';
import { OpenZeppelinTree } from '@x/tree/openzeppelin';
import { expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../presets/testing.js';
import { treePathTexts } from '../src/commit/path-texts.js';

test('paths are right in any order', async () => {
  for (const size of range(14).slice(1)) {
    const values = range(size).map((n) => seededBytes(32, n + 1));
    const [tree, heap] = [MerkleTree.create(values), OpenZeppelinTree.simple(values)];
    const [inTree, inHeap] = [treePathTexts(tree), await commit(values)];
    for (const index of range(size).flatMap((one) => range(size).flatMap((other) => [one, other]))) {
      expect(inTree(index)).toBe(JSON.stringify(tree.prove(index).path.map(hex)));
      expect(inHeap.contractProof({ index })).toEqual(heap.prove(index).map((node) => `0x${hex(node)}`));
    }
  }
});
