// OpenZeppelin's standard tree. Proofs are written as its contracts take them.
import * as codecs from '@x/codec/tree';
import { toHex } from '@x/hash';
import { OpenZeppelinTree, verifyStandard, verifyStandardBatch } from '@x/tree/openzeppelin';
import type { Committed, Finding, Structure } from '../structure.js';

const forContract = (hashes: Uint8Array[]): string[] => hashes.map((hash) => `0x${toHex(hash)}`);

export const openZeppelinStructure: Structure = {
  async commit(values, { unsorted }): Promise<Committed> {
    const tree = OpenZeppelinTree.standard(values, { sortLeaves: !unsorted });
    return {
      head: { root: tree.root, size: tree.size },
      order: (indices) => tree.batchOrder(indices),
      prove(indices) {
        const { leaves, proof, proofFlags } = tree.proveBatch(indices);
        return indices.length === 1
          ? forContract(proof)
          : { leaves: forContract(leaves), proof: forContract(proof), proofFlags };
      },
    };
  },
  check({ root }, values, field): Finding | undefined {
    const holds = Array.isArray(field.value)
      ? values.length === 1 && verifyStandard(root, values[0], field.decode(codecs.siblings))
      : verifyStandardBatch(root, values, field.decode(codecs.multiProof));
    // Pairs are sorted before they are hashed, so a proof shows neither an index nor the size.
    return holds ? { subject: 'in the list', labels: values.map(() => 'row') } : undefined;
  },
};
