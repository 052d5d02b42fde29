// The schemes of @x/tree.
import * as codecs from '@x/codec/tree';
import type { Job } from '@x/hash';
import { CompactRange, MerkleTree, type Scheme, verify, verifyBatch } from '@x/tree';
import type { Batch } from './batch.js';
import type { Field } from './json-file.js';
import type { Committed, Finding, Head, Structure } from './structure.js';
import { counted } from './terminal.js';

export function treeStructure(scheme: Scheme): Structure {
  async function commit(values: Batch, job: Job): Promise<Committed> {
    const tree = await MerkleTree.createAsync(values, { scheme, ...job });
    const prove: Committed['prove'] = (indices) =>
      indices.length === 1
        ? codecs.proof.toJSON(tree.prove(indices[0]))
        : codecs.batchProof.toJSON(tree.proveBatch(indices));
    return { head: tree.head, tree, prove };
  }

  function check({ root, size = 0 }: Head, values: Uint8Array[], field: Field): Finding | undefined {
    const found = (indices: number[]): Finding => ({
      subject: `in the list of ${counted(size, 'value')}`,
      labels: indices.map((index) => `index ${index}`),
    });
    if (field.get('indices').value === undefined) {
      const proof = field.decode(codecs.proof);
      return values.length === 1 && verify({ root, size }, values[0], proof, { scheme })
        ? found([proof.index])
        : undefined;
    }
    const proof = field.decode(codecs.batchProof);
    return verifyBatch({ root, size }, values, proof, { scheme }) ? found(proof.indices) : undefined;
  }

  return { commit, check, stream: scheme.odd === 'promote' ? () => new CompactRange({ scheme }) : undefined };
}
