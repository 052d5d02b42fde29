// The schemes of @x/tree.
import type { Json } from '@x/codec';
import * as codecs from '@x/codec/tree';
import { sha256, usesNativeCode } from '@x/hash';
import { countOf } from '@x/hash/internal';
import { CompactRange, computeHead, MerkleTree, type Scheme, verify, verifyBatch, verifyConsistency } from '@x/tree';
import type { Field } from '../../io/json-file.js';
import { counted } from '../../io/terminal.js';
import type { Batch } from '../../lists/values/batch.js';
import { treePathTexts } from './path-texts.js';
import type { CommitJob, Committed, Finding, Head, Structure } from './structure.js';

/** Native code hashes this much before threads have repaid their start, and a command builds only one tree. */
const MOST_BYTES_WITHOUT_THREADS = 2 ** 26;

function isQuickerAlone({ hash }: Scheme, values: Batch): boolean {
  const bytes = values.data.length + 2 * hash.size * countOf(values);
  return hash === sha256 && bytes <= MOST_BYTES_WITHOUT_THREADS && usesNativeCode();
}

/** `turn` takes a node to the order in which people write it, and back. */
export function treeStructure(scheme: Scheme, turn = (node: Uint8Array): Uint8Array => node): Structure {
  const turned = <Proof extends { path: Uint8Array[] }>(proof: Proof): Proof => ({
    ...proof,
    path: proof.path.map(turn),
  });

  async function commit(values: Batch, { headOnly, ...job }: CommitJob): Promise<Committed> {
    // The slower hashes gain more from the threads and the progress bar that come with a tree.
    if (headOnly && scheme.hash.name === 'sha256') {
      const { root, size } = computeHead(values, { scheme });
      return { head: { root: turn(root), size } };
    }
    const threads = isQuickerAlone(scheme, values) ? 1 : undefined;
    const tree = await MerkleTree.createAsync(values, { scheme, threads, ...job });
    const head = { root: turn(tree.root), size: tree.size };
    const prove: Committed['prove'] = (indices) =>
      indices.length === 1
        ? codecs.proof.toJSON(turned(tree.prove(indices[0])))
        : codecs.batchProof.toJSON(turned(tree.proveBatch(indices)));
    function node(level: number, position: number): Uint8Array | undefined {
      const found = tree.node(level, position);
      return found && turn(found);
    }
    const proveConsistency = (oldSize: number): Json => codecs.consistencyProof.toJSON(tree.proveConsistency(oldSize));
    const pathText = treePathTexts(tree, { turn });
    return {
      head,
      prove,
      proofText: (index) => `{"index":${index},"path":${pathText(index)}}`,
      proveConsistency,
      tree: { ...head, depth: tree.depth, node, positionOf: (index) => tree.positionOf(index) },
    };
  }

  function check({ root, size = 0 }: Head, values: Uint8Array[], field: Field): Finding | undefined {
    const head = { root: turn(root), size };
    const found = (indices: number[]): Finding => ({
      subject: `in the list of ${counted(size, 'value')}`,
      labels: indices.map((index) => `index ${index}`),
    });
    if (field.get('indices').value === undefined) {
      const proof = turned(field.decode(codecs.proof));
      return values.length === 1 && verify(head, values[0], proof, { scheme }) ? found([proof.index]) : undefined;
    }
    const proof = turned(field.decode(codecs.batchProof));
    return verifyBatch(head, values, proof, { scheme }) ? found(proof.indices) : undefined;
  }

  function checkConsistency(oldHead: Head, head: Head, field: Field): boolean {
    const sized = ({ root, size = 0 }: Head): { root: Uint8Array; size: number } => ({ root, size });
    return verifyConsistency(sized(oldHead), sized(head), field.decode(codecs.consistencyProof), { scheme });
  }

  return {
    commit,
    check,
    checkConsistency,
    stream: scheme.odd === 'promote' ? () => new CompactRange({ scheme }) : undefined,
  };
}
