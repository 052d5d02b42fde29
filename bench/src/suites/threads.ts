// Two threads beside one.

import { IOTA_SEED } from '../inputs.js';
import type { Contest, Suite, Work } from '../suite.js';
import { levelByLevel, ourTree } from './building.js';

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

export const threads: Suite = {
  name: 'threads',
  contests: [
    {
      title: 'A tree of 2^22 values of 32 bytes, SHA-256, two threads',
      contenders: [
        { name: '@x/tree, two threads', prepare: ourTree(COUNT, 'guildOfWeavers', 2) },
        { name: '@x/tree, one thread', prepare: ourTree(COUNT, 'guildOfWeavers'), speedupTarget: 1.6 },
        {
          name: '@chainsafe/hashtree (native, one thread)',
          prepare: levelByLevel(COUNT, () => import('@chainsafe/hashtree')),
          optional: true,
          speedupTarget: 1,
        },
        {
          name: '@chainsafe/hashtree, tuned',
          prepare: levelByLevel(COUNT, () => import('@chainsafe/hashtree'), 'tuned'),
          optional: true,
        },
      ],
    },
    twoAgainstOne(`mss.generate, ${FALCON_KEYS} keys`, falconKeys),
    twoAgainstOne(`An IOTA tree of 2^${IOTA_DEPTH} leaves at level 2`, iotaTree),
  ],
};
