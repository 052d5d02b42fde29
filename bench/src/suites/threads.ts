// Two threads beside one.

import { BACKENDS, type BackendName, ours } from '../backends.js';
import { IOTA_SEED } from '../inputs.js';
import type { Contest, Suite, Work } from '../suite.js';
import { hashtree, ourTree } from './building.js';

const COUNT = 2 ** 22;
const FALCON_KEYS = 128;
const IOTA_DEPTH = 11;

async function falconKeys(threads: number): Promise<Work> {
  const { generate } = await import('@x/mss');
  const rounds = { firstValid: 1, lastValid: FALCON_KEYS, keyLifetime: 1 };
  // The keys are random, so only their number can be compared.
  return async () => ({ answer: `${(await generate({ ...rounds, threads })).getAllKeys().length}` });
}

async function iotaTree(threads: number): Promise<Work> {
  const { createMerkleTree } = await import('@x/kts/iota');
  const options = { seed: IOTA_SEED, securityLevel: 2, depth: IOTA_DEPTH, threads };
  return async () => ({ answer: (await createMerkleTree(options)).root });
}

function twoAgainstOne(title: string, prepare: (threads: number) => Promise<Work>): Contest {
  const contenders = [
    { name: 'two threads', prepare: () => prepare(2) },
    { name: 'one thread', prepare: () => prepare(1), speedupTarget: 1.7 },
  ];
  return { title, contenders, mostRuns: 5 };
}

function largeTree(backend: BackendName): Contest {
  const isNative = backend === 'native';
  return {
    title: `A tree of 2^22 values of 32 bytes, SHA-256, two threads, ${backend}`,
    contenders: [
      ours('@x/tree, two threads', backend, ourTree(COUNT, 'guildOfWeavers', 2)),
      {
        ...ours('@x/tree, one thread', backend, ourTree(COUNT, 'guildOfWeavers')),
        speedupTarget: isNative ? undefined : 1.6,
      },
      ...hashtree(COUNT, isNative ? 1.1 : undefined),
    ],
  };
}

export const threads: Suite = {
  name: 'threads',
  contests: [
    ...BACKENDS.map(largeTree),
    twoAgainstOne(`mss.generate, ${FALCON_KEYS} keys`, falconKeys),
    twoAgainstOne(`An IOTA tree of 2^${IOTA_DEPTH} leaves at level 2`, iotaTree),
  ],
};
