// Verifying, beside the bare hashes that it needs. The peer checks nothing, and answers with the number of proofs.
import { BACKENDS, type BackendName, ours } from '../backends.js';
import { scatteredIndices, separateValues } from '../inputs.js';
import type { Contest, Suite, Work } from '../suite.js';

/** A string comes back sooner than a buffer, though a verifier would have to turn it into bytes again. */
type Output = 'buffer' | 'binary';

const DEPTH = 16;
const BATCH = 4096;
const SINGLES = 2 ** 14;
/** Few enough to stay in cache, as a proof does that has just been read. */
const DIFFERENT_SINGLES = 64;
const BATCHES = 10;

async function singles(): Promise<Work> {
  const { MerkleTree, verify } = await import('@x/tree');
  const values = separateValues(2 ** DEPTH);
  const tree = MerkleTree.create(values);
  const { head } = tree;
  const proofs = scatteredIndices(DIFFERENT_SINGLES, 2 ** DEPTH).map((index) => tree.prove(index));
  return () => {
    let valid = 0;
    for (let done = 0; done < SINGLES; done++) {
      const proof = proofs[done % proofs.length];
      if (verify(head, values[proof.index], proof)) valid++;
    }
    return { answer: `${valid}` };
  };
}

async function batches(): Promise<Work> {
  const { MerkleTree, verifyBatch } = await import('@x/tree');
  const values = separateValues(2 ** DEPTH);
  const tree = MerkleTree.create(values);
  const proof = tree.proveBatch(scatteredIndices(BATCH, 2 ** DEPTH));
  const proved = proof.indices.map((index) => values[index]);
  return () => {
    let valid = 0;
    for (let done = 0; done < BATCHES; done++) if (verifyBatch(tree.head, proved, proof)) valid++;
    return { answer: `${valid}` };
  };
}

/** A hash for each leaf, and for each node above one. */
async function bareCalls(leaves: number, proofs: number, output: Output): Promise<Work> {
  const { hash } = await import('node:crypto');
  const indices = scatteredIndices(leaves, 2 ** DEPTH);
  let parents = 0;
  for (let level = 1; level <= DEPTH; level++) parents += new Set(indices.map((index) => index >> level)).size;
  const [leaf, pair] = [Buffer.alloc(33), Buffer.alloc(65)];
  return () => {
    for (let done = 0; done < proofs * leaves; done++) hash('sha256', leaf, output);
    for (let done = 0; done < proofs * parents; done++) hash('sha256', pair, output);
    return { answer: `${proofs}` };
  };
}

function onEachBackend(
  title: string,
  prepare: () => Promise<Work>,
  calls: (output: Output) => Promise<Work>,
  targets: Record<BackendName, number>,
): Contest[] {
  return BACKENDS.map((backend) => ({
    title: `${title}, ${backend}`,
    contenders: [
      ours('@x/tree', backend, prepare),
      { name: 'crypto.hash, as many calls', prepare: () => calls('buffer'), speedupTarget: targets[backend] },
      { name: 'crypto.hash, as many calls, to strings', prepare: () => calls('binary') },
    ],
  }));
}

export const verifying: Suite = {
  name: 'verifying',
  contests: [
    ...onEachBackend(
      'verify: 16,384 proofs, each of one value of 2^16',
      singles,
      (output) => bareCalls(1, SINGLES, output),
      {
        native: 4,
        WebAssembly: 2,
      },
    ),
    ...onEachBackend(
      'verifyBatch: 10 proofs, each of 4,096 values of 2^16',
      batches,
      (output) => bareCalls(BATCH, BATCHES, output),
      {
        native: 6,
        WebAssembly: 4,
      },
    ),
  ],
};
