// Building a whole tree on one thread. Every contender keeps what it needs to make proofs.
import type { HashAlgorithm } from '@guildofweavers/merkle';
import { separateValues } from '../inputs.js';
import { loadGuild, loadOurs } from '../peers/guild-trees.js';
import { nodeSha256, type Usage } from '../peers/node-sha256.js';
import type { Contender, Suite, Work } from '../suite.js';
import { building, levelByLevel, ourTree } from './building.js';

const COUNT = 2 ** 20;

function merkleTreeJs(usage: Usage): Contender['prepare'] {
  return async (): Promise<Work> => {
    const { MerkleTree } = await import('merkletreejs');
    const sha256 = await nodeSha256(usage);
    const leaves = separateValues(COUNT);
    return () => ({ answer: new MerkleTree(leaves, sha256).getRoot() });
  };
}

function guildOfArray(algorithm: HashAlgorithm): Contender['prepare'] {
  return async (): Promise<Work> => {
    const { MerkleTree, createHash } = await import('@guildofweavers/merkle');
    const hash = createHash(algorithm, true);
    const values = separateValues(COUNT);
    return () => ({ answer: MerkleTree.create(values, hash).root });
  };
}

export const treeSpeed: Suite = {
  name: 'tree-speed',
  contests: [
    {
      title: 'A tree of 2^20 values of 32 bytes, SHA-256, one thread',
      contenders: [
        { name: '@x/tree', prepare: building(COUNT, () => loadOurs('sha256')), megabyteLimit: 180 },
        {
          name: '@chainsafe/as-sha256',
          prepare: levelByLevel(COUNT, () => import('@chainsafe/as-sha256')),
          speedupTarget: 2,
        },
        { name: '@guildofweavers/merkle', prepare: guildOfArray('sha256'), speedupTarget: 10 },
        { name: '@guildofweavers/merkle, tuned', prepare: building(COUNT, () => loadGuild('sha256')) },
        { name: 'merkletreejs', prepare: merkleTreeJs('usual'), speedupTarget: 10 },
        { name: 'merkletreejs, tuned', prepare: merkleTreeJs('tuned') },
        {
          name: '@chainsafe/hashtree (native)',
          prepare: levelByLevel(COUNT, () => import('@chainsafe/hashtree')),
          optional: true,
        },
      ],
    },
    {
      title: 'An rfc6962 tree of 2^20 values of 32 bytes, which takes 1.5× the compressions',
      contenders: [
        { name: '@x/tree, rfc6962', prepare: ourTree(COUNT, 'rfc6962') },
        { name: '@x/tree, guildOfWeavers', prepare: ourTree(COUNT, 'guildOfWeavers'), timeLimit: 1.8, differs: true },
      ],
    },
    {
      title: 'A tree of 2^20 values of 32 bytes, BLAKE2s, one thread',
      contenders: [
        { name: '@x/tree', prepare: building(COUNT, () => loadOurs('blake2s256')), megabyteLimit: 180 },
        { name: '@guildofweavers/merkle (WebAssembly)', prepare: guildOfArray('blake2s256'), speedupTarget: 3 },
        {
          name: '@guildofweavers/merkle (WebAssembly), tuned',
          prepare: building(COUNT, () => loadGuild('blake2s256')),
        },
      ],
    },
  ],
};
