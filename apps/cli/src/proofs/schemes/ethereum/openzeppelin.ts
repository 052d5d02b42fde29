// OpenZeppelin's standard tree of rows, and its simple tree of ready leaves. Proofs are what its contracts take.
import * as codecs from '@x/codec/tree';
import {
  OpenZeppelinTree,
  verifySimple,
  verifySimpleBatch,
  verifyStandard,
  verifyStandardBatch,
} from '@x/tree/openzeppelin';
import type { Field } from '../../../io/json-file.js';
import type { Notation } from '../../../lists/values/notation.js';
import { pathTexts } from '../path-texts.js';
import type { Committed, Head, Outcome, Structure } from '../structure.js';
import { forContract, foundRows, heapDepths, judgeReadyLeaves, multiProofDepths } from './paths.js';

export function committedTo(tree: OpenZeppelinTree): Committed {
  // A dump numbers its nodes from 0.
  const textFrom = pathTexts((node) => tree.node((node ^ 1) - 1), '0x');
  const pathText = (index: number): string => textFrom(tree.treeIndexOf(index) + 1);
  return {
    head: { root: tree.root, size: tree.size },
    heap: tree,
    order: (indices) => tree.batchOrder(indices),
    pathText,
    proofText: pathText,
    prove(indices) {
      const { leaves, proof, proofFlags } = tree.proveBatch(indices);
      const path = proof.map(forContract);
      return indices.length === 1 ? path : { leaves: leaves.map(forContract), proof: path, proofFlags };
    },
  };
}

export function openZeppelin({ format }: Notation): Structure {
  const isSimple = format === 'hex';
  const [verifyOne, verifyMany] = isSimple ? [verifySimple, verifySimpleBatch] : [verifyStandard, verifyStandardBatch];

  /** The depth of each value, if the proof holds. */
  function depthsShown(root: Uint8Array, values: Uint8Array[], field: Field): number[] | undefined {
    if (Array.isArray(field.value)) {
      const path = field.decode(codecs.siblings);
      return values.length === 1 && verifyOne(root, values[0], path) ? [path.length] : undefined;
    }
    const proof = field.decode(codecs.multiProof);
    return verifyMany(root, values, proof) ? multiProofDepths(values.length, proof.proofFlags) : undefined;
  }

  return {
    commit: async (values, { sortsLeaves = true }) =>
      committedTo(OpenZeppelinTree[isSimple ? 'simple' : 'standard'](values, { sortLeaves: sortsLeaves })),
    check({ root, size }: Head, values, field): Outcome {
      const depths = depthsShown(root, values, field);
      if (!depths) return undefined;
      // A row is hashed twice, so no inner node can pass for one.
      return isSimple ? judgeReadyLeaves(depths, size === undefined ? undefined : heapDepths(size)) : foundRows(values);
    },
  };
}
