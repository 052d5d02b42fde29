// The tree of the `guildOfWeavers` scheme, built by us and by the library that defines it.
import type { MerkleTree as GuildTree, HashAlgorithm, Vector } from '@guildofweavers/merkle';
import type { MerkleTree } from '@x/tree';
import { VALUE_SIZE } from '../inputs.js';

export async function loadOurs(algorithm: HashAlgorithm): Promise<(data: Buffer) => MerkleTree> {
  const { createHash } = await import('@x/hash');
  const { MerkleTree, guildOfWeavers } = await import('@x/tree');
  const scheme = guildOfWeavers(createHash(algorithm));
  return (data) => MerkleTree.create({ data, valueSize: VALUE_SIZE }, { scheme });
}

/** In WebAssembly where the library has it, which is for BLAKE2s alone. */
export async function loadGuild(algorithm: HashAlgorithm): Promise<(data: Buffer) => GuildTree> {
  const { MerkleTree, createHash } = await import('@guildofweavers/merkle');
  const hash = createHash(algorithm, true);
  return (data) => MerkleTree.create(flatVector(data), hash);
}

/** Its faster input: given an array, the library first joins the values one by one. */
function flatVector(data: Buffer): Vector {
  const length = data.length / VALUE_SIZE;
  const toBuffer = (start = 0, count = length - start): Buffer =>
    data.subarray(start * VALUE_SIZE, (start + count) * VALUE_SIZE);
  return {
    length,
    byteLength: data.length,
    elementSize: VALUE_SIZE,
    toBuffer,
    copyValue: (index, destination, offset) => toBuffer(index, 1).copy(destination, offset),
  };
}
