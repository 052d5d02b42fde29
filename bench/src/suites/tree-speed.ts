// Building a whole tree on one thread, beside each peer's fastest usage. Every contender keeps what it needs to make
// proofs, unless the title says otherwise.
import { BACKENDS, type BackendName, ours } from '../backends.js';
import { separateValues } from '../inputs.js';
import { loadGuild, loadOurs } from '../peers/guild-trees.js';
import { merkleTreeJs, type PairHash } from '../peers/merkletreejs.js';
import type { Contest, Suite, Work } from '../suite.js';
import { building, hashtree, levelByLevel, ourHead, ourTree } from './building.js';

const COUNT = 2 ** 20;

async function theirTree(loadHash: () => Promise<PairHash>): Promise<Work> {
  const { MerkleTree } = await import('merkletreejs');
  const sha256 = await loadHash();
  const leaves = separateValues(COUNT);
  return () => ({ answer: new MerkleTree(leaves, sha256).getRoot() });
}

function contestsOn(backend: BackendName): Contest[] {
  const ifNative = (target: number): number | undefined => (backend === 'native' ? target : undefined);
  return [
    {
      title: `A tree of 2^20 values of 32 bytes, SHA-256, one thread, ${backend}`,
      mostRuns: 5,
      contenders: [
        { ...ours('@x/tree', backend, ourTree(COUNT, 'guildOfWeavers')), megabyteLimit: 180 },
        ...hashtree(COUNT, ifNative(0.75)),
        {
          name: '@chainsafe/as-sha256',
          prepare: levelByLevel(COUNT, () => import('@chainsafe/as-sha256')),
          speedupTarget: 2,
        },
        {
          name: '@guildofweavers/merkle',
          prepare: building(COUNT, () => loadGuild('sha256')),
          speedupTarget: ifNative(10),
        },
        ...merkleTreeJs(theirTree, ifNative(10)),
      ],
    },
    {
      title: `The root alone, by computeHead, ${backend}`,
      contenders: [ours('@x/tree', backend, ourHead(COUNT)), ...hashtree(COUNT, ifNative(1))],
    },
    {
      title: `The tree as rfc6962, which takes 1.5× the compressions, ${backend}`,
      contenders: [
        ours('@x/tree, rfc6962', backend, ourTree(COUNT, 'rfc6962')),
        {
          ...ours('@x/tree, guildOfWeavers', backend, ourTree(COUNT, 'guildOfWeavers')),
          timeLimit: backend === 'native' ? undefined : 1.8,
          differs: true,
        },
        ...hashtree(COUNT, ifNative(0.55), true),
      ],
    },
  ];
}

export const treeSpeed: Suite = {
  name: 'tree-speed',
  contests: [
    ...BACKENDS.flatMap(contestsOn),
    {
      title: 'A tree of 2^20 values of 32 bytes, BLAKE2s, one thread, WebAssembly',
      contenders: [
        { name: '@x/tree', prepare: building(COUNT, () => loadOurs('blake2s256')), megabyteLimit: 180 },
        { name: '@guildofweavers/merkle', prepare: building(COUNT, () => loadGuild('blake2s256')), speedupTarget: 3 },
      ],
    },
  ],
};
