// Building a whole tree on one thread. Every contender keeps all the levels, as proofs need.
import type { HashAlgorithm } from '@guildofweavers/merkle';
import { loadGuild, loadOurs } from './guild-trees.js';
import { flatValues, separateValues, VALUE_SIZE } from './inputs.js';
import { nodeSha256, type Usage } from './node-sha256.js';
import type { Contender, Suite, Work } from './suite.js';

const COUNT = 2 ** 20;

function building(load: () => Promise<(data: Buffer) => { root: Uint8Array }>): Contender['prepare'] {
  return async (): Promise<Work> => {
    const build = await load();
    const data = flatValues(COUNT);
    return () => ({ answer: build(data).root });
  };
}

/** For libraries that hash pairs and have no tree: one call for each level. */
function levelByLevel(
  load: () => Promise<{ hashInto(input: Uint8Array, output: Uint8Array): void }>,
): Contender['prepare'] {
  return building(async () => {
    const { hashInto } = await load();
    return (data) => {
      const nodes = new Uint8Array(data.length);
      let level: Uint8Array = new Uint8Array(data.buffer, data.byteOffset, data.length);
      for (let offset = 0; level.length > VALUE_SIZE; offset += level.length) {
        const parents = nodes.subarray(offset, offset + level.length / 2);
        hashInto(level, parents);
        level = parents;
      }
      return { root: level };
    };
  });
}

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
        { name: '@x/tree', prepare: building(() => loadOurs('sha256')), megabyteLimit: 180 },
        { name: '@chainsafe/as-sha256', prepare: levelByLevel(() => import('@chainsafe/as-sha256')), speedupTarget: 2 },
        { name: '@guildofweavers/merkle', prepare: guildOfArray('sha256'), speedupTarget: 10 },
        { name: '@guildofweavers/merkle, tuned', prepare: building(() => loadGuild('sha256')) },
        { name: 'merkletreejs', prepare: merkleTreeJs('usual'), speedupTarget: 10 },
        { name: 'merkletreejs, tuned', prepare: merkleTreeJs('tuned') },
        {
          name: '@chainsafe/hashtree (native)',
          prepare: levelByLevel(() => import('@chainsafe/hashtree')),
          optional: true,
        },
      ],
    },
    {
      title: 'A tree of 2^20 values of 32 bytes, BLAKE2s, one thread',
      contenders: [
        { name: '@x/tree', prepare: building(() => loadOurs('blake2s256')), megabyteLimit: 180 },
        { name: '@guildofweavers/merkle (WebAssembly)', prepare: guildOfArray('blake2s256'), speedupTarget: 3 },
        { name: '@guildofweavers/merkle (WebAssembly), tuned', prepare: building(() => loadGuild('blake2s256')) },
      ],
    },
  ],
};
