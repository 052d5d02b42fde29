// LMS with SHA-256. No other signer exists for JavaScript, so the peer only does the same number of hashes, and each
// contender answers with how much it has done.
import type { LmsSigner, StateStore } from '@x/kts/lms';
import { ours } from '../backends.js';
import { bareCompressions } from '../peers/hashtree.js';
import type { Contest, Measurement, Row, Suite, Work } from '../suite.js';
import { bareHashes, nobleSha256 } from './winternitz.js';

const LEAVES = 2 ** 10;
/** 34 chains, each with a start and 255 steps; the 18 blocks of their ends; the leaf; and the two blocks of a parent. */
const HASHES_PER_LEAF = 34 * 256 + 18 + 1 + 2;
const SIGNATURES = 100;
/** Each of two levels walks half of its chains' steps, on average. */
const HASHES_PER_VERDICT = 2 * 34 * 128;
const MESSAGE = 'version 1.2.0';

/** In WebAssembly, whatever else is installed. */
async function library(): Promise<typeof import('@x/kts/lms')> {
  (await import('@x/hash')).setBackend('wasm');
  return import('@x/kts/lms');
}

async function oneTree(threads: number, load = library): Promise<Work> {
  const { LmsSigner } = await load();
  const levels = [{ height: 10, width: 8 }];
  return async () => ({ answer: `${(await LmsSigner.create({ levels, threads })).remaining}` });
}

async function defaultKey(): Promise<Work> {
  const { LmsSigner } = await import('@x/kts/lms');
  return async () => ({ answer: `${(await LmsSigner.create()).remaining}` });
}

async function signing(signerOf: (made: LmsSigner, store: StateStore) => Promise<LmsSigner>): Promise<Work> {
  const { LmsSigner, memoryStore } = await library();
  const store = memoryStore();
  // So that the runs cross a change of tree.
  const made = await LmsSigner.create({ store, firstIndex: LEAVES - 2 * SIGNATURES });
  return async () => {
    let slowest = 0;
    for (let done = 0; done < SIGNATURES; done++) {
      const start = performance.now();
      await (await signerOf(made, store)).sign(MESSAGE);
      slowest = Math.max(slowest, performance.now() - start);
    }
    return { answer: `${SIGNATURES}`, figures: { slowest } };
  };
}

async function verifying(): Promise<Work> {
  const { LmsSigner, verify } = await library();
  const signer = await LmsSigner.create();
  const { publicKey } = signer;
  const signatures = await Promise.all(Array.from({ length: SIGNATURES }, () => signer.sign(MESSAGE)));
  return () => ({ answer: `${signatures.filter((signature) => verify(publicKey, MESSAGE, signature)).length}` });
}

const signingContest: Contest = {
  title: 'An LMS signature with the default key, in a store in memory',
  contenders: [
    { name: 'a signer that stays open', prepare: () => signing(async (made) => made) },
    {
      name: 'opening, and the first signature',
      prepare: () => signing(async (_, store) => (await library()).LmsSigner.open(store)),
    },
  ],
  table: (measurements: Measurement[]): Row[] =>
    measurements.map(({ name, milliseconds, figures }) => ({
      Signer: name,
      'Median, ms': (milliseconds.toSorted((a, b) => a - b)[milliseconds.length >> 1] / SIGNATURES).toFixed(1),
      [`Slowest of ${SIGNATURES}, ms`]: figures.slowest.toFixed(1),
    })),
};

export const lms: Suite = {
  name: 'lms',
  contests: [
    {
      title: 'An LMS key of height 10 and width 8, one thread, native',
      contenders: [
        ours('@x/kts', 'native', () => oneTree(1, () => import('@x/kts/lms'))),
        {
          name: '@chainsafe/hashtree, as many compressions',
          prepare: () => bareCompressions(LEAVES * HASHES_PER_LEAF, `${LEAVES}`),
          optional: true,
          speedupTarget: 0.5,
        },
      ],
    },
    {
      title: 'An LMS key of height 10 and width 8, one thread, WebAssembly',
      mostRuns: 3,
      contenders: [
        { name: '@x/kts', prepare: () => oneTree(1) },
        {
          name: '@noble/hashes, the same number of hashes',
          prepare: bareHashes(nobleSha256, 55, LEAVES, HASHES_PER_LEAF),
          speedupTarget: 5,
        },
      ],
    },
    {
      title: 'The same key on two threads',
      contenders: [
        { name: 'two threads', prepare: () => oneTree(2) },
        { name: 'one thread', prepare: () => oneTree(1), speedupTarget: 1.7 },
      ],
    },
    { title: 'The default LMS key', mostRuns: 3, contenders: [{ name: '@x/kts', prepare: defaultKey }] },
    signingContest,
    {
      title: `${SIGNATURES} LMS signatures of the default key, verified`,
      contenders: [
        { name: '@x/kts', prepare: verifying },
        {
          name: '@noble/hashes, the hashes of their chains',
          prepare: bareHashes(nobleSha256, 55, SIGNATURES, HASHES_PER_VERDICT),
        },
      ],
    },
  ],
};
