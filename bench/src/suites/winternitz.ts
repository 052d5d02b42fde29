// Key generation of both Winternitz schemes, beside the bare hashes that it needs. The peer makes no key, so each
// contender answers with the number of keys that it has done the work for.
import { IOTA_SEED } from '../inputs.js';
import type { Contender, Suite, Work } from '../suite.js';

const USES = 64;
/** 34 chains, each with a start and 255 steps, and the hash of their ends. */
const HASHES_PER_USE = 34 * 256 + 1;
const DEPTH = 7;
const HASHES_PER_LEAF = 1460;

type HashFunction = (message: Uint8Array) => Uint8Array;

export const nobleSha256 = async (): Promise<HashFunction> => (await import('@noble/hashes/sha2.js')).sha256;

export function bareHashes(
  load: () => Promise<HashFunction>,
  size: number,
  keys: number,
  each: number,
): Contender['prepare'] {
  return async (): Promise<Work> => {
    const hash = await load();
    return () => {
      const message = new Uint8Array(size);
      for (let done = 0; done < keys * each; done++) message.set(hash(message));
      return { answer: `${keys}` };
    };
  };
}

async function chainKey(): Promise<Work> {
  const { Signer } = await import('@x/kts');
  return async () => ({ answer: `${(await Signer.create({ uses: USES })).remaining}` });
}

async function iotaTree(): Promise<Work> {
  const { createMerkleTree } = await import('@x/kts/iota');
  return async () => {
    const tree = await createMerkleTree({ seed: IOTA_SEED, securityLevel: 2, depth: DEPTH, threads: 1 });
    return { answer: `${2 ** tree.depth}` };
  };
}

export const winternitz: Suite = {
  name: 'winternitz',
  contests: [
    {
      title: `A chain key of ${USES} uses, one thread`,
      contenders: [
        { name: '@x/kts', prepare: chainKey },
        {
          name: '@noble/hashes, the same number of hashes',
          prepare: bareHashes(nobleSha256, 55, USES, HASHES_PER_USE),
          speedupTarget: 2.5,
        },
      ],
    },
    {
      title: `An IOTA tree of ${2 ** DEPTH} leaves at level 2, one thread`,
      contenders: [
        { name: '@x/kts', prepare: iotaTree },
        {
          name: '@noble/hashes, 1,460 hashes a leaf',
          prepare: bareHashes(
            async () => (await import('@noble/hashes/sha3.js')).keccak_384,
            48,
            2 ** DEPTH,
            HASHES_PER_LEAF,
          ),
          speedupTarget: 2,
        },
      ],
    },
  ],
};
