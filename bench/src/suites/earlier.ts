// The same program on this version and on 0.0.0, both in WebAssembly. None may become slower, but a tenth is noise.
import { flatValues, IOTA_SEED, scatteredIndices, separateValues, VALUE_SIZE } from '../inputs.js';
import { importEarlier } from '../peers/earlier-version.js';
import type { Contest, Suite, Work } from '../suite.js';

interface Libraries {
  '@x/hash': typeof import('@x/hash');
  '@x/tree': typeof import('@x/tree');
  '@x/frontier': typeof import('@x/frontier');
  '@x/kts': typeof import('@x/kts');
  '@x/kts/iota': typeof import('@x/kts/iota');
}

type Load = <Entry extends keyof Libraries>(entry: Entry) => Promise<Libraries[Entry]>;
type Program = (load: Load) => Promise<Work>;

const LARGE = 2 ** 19;
const SMALL = 2 ** 16;

function tree(scheme: 'rfc6962' | 'guildOfWeavers', hash: string, count = LARGE): Program {
  return async (load): Promise<Work> => {
    const trees = await load('@x/tree');
    const options = { scheme: trees[scheme]((await load('@x/hash')).createHash(hash)) };
    const values = { data: flatValues(count), valueSize: VALUE_SIZE };
    return () => ({ answer: trees.MerkleTree.create(values, options).root });
  };
}

async function treeOfStrings(load: Load): Promise<Work> {
  const { MerkleTree } = await load('@x/tree');
  const values = Array.from({ length: LARGE }, (_, at) => `user${at}@example.org`);
  return () => ({ answer: MerkleTree.create(values).root });
}

async function smallTrees(load: Load): Promise<Work> {
  const { MerkleTree } = await load('@x/tree');
  const values = separateValues(8);
  return () => {
    for (let done = 1; done < 10_000; done++) MerkleTree.create(values);
    return { answer: MerkleTree.create(values).root };
  };
}

/** `perProof` values in each of as many proofs as cover 8,192. */
function proofs(perProof: number): Program {
  return async (load): Promise<Work> => {
    const { MerkleTree, verify, verifyBatch } = await load('@x/tree');
    const values = separateValues(SMALL);
    const made = MerkleTree.create(values);
    const { head } = made;
    const indices = scatteredIndices(8192, SMALL);
    function holds(first: number): boolean {
      if (perProof === 1) return verify(head, values[indices[first]], made.prove(indices[first]));
      const some = indices.slice(first, first + perProof);
      return verifyBatch(
        head,
        some.map((index) => values[index]),
        made.proveBatch(some),
      );
    }
    return () => ({ answer: `${indices.filter((_, at) => at % perProof === 0 && holds(at)).length}` });
  };
}

async function hashedSet(load: Load): Promise<Work> {
  const { HashedFrontier } = await load('@x/frontier');
  const members = separateValues(SMALL);
  return () => ({ answer: HashedFrontier.create(members).root });
}

async function chainKey(load: Load): Promise<Work> {
  const { Signer } = await load('@x/kts');
  return async () => ({ answer: `${(await Signer.create({ uses: 64 })).remaining}` });
}

async function iotaTree(load: Load): Promise<Work> {
  const { createMerkleTree } = await load('@x/kts/iota');
  const options = { seed: IOTA_SEED, securityLevel: 2, depth: 6, threads: 1 };
  return async () => ({ answer: (await createMerkleTree(options)).root });
}

function onBoth([title, program]: [string, Program]): Contest {
  async function prepare(load: Load): Promise<Work> {
    (await load('@x/hash')).setBackend('wasm');
    return program(load);
  }
  return {
    title: `${title}, WebAssembly`,
    contenders: [
      { name: 'this version', prepare: () => prepare((entry) => import(entry)) },
      { name: 'version 0.0.0', prepare: () => prepare(importEarlier), optional: true, timeLimit: 1.1 },
    ],
  };
}

export const earlier: Suite = {
  name: 'earlier',
  contests: Object.entries({
    'A guildOfWeavers tree of 2^19 values, SHA-256': tree('guildOfWeavers', 'sha256'),
    'The same, BLAKE2s': tree('guildOfWeavers', 'blake2s256'),
    'An rfc6962 tree of 2^19 values, SHA-256': tree('rfc6962', 'sha256'),
    'An rfc6962 tree of 2^16 values, Keccak-256': tree('rfc6962', 'keccak256', SMALL),
    'A tree of 2^19 strings': treeOfStrings,
    '10,000 trees of 8 values': smallTrees,
    '8,192 proofs of one value, made and verified': proofs(1),
    '2,048 proofs of 4 values': proofs(4),
    '2 proofs of 4,096 values': proofs(4096),
    'A HashedFrontier of 2^16 members': hashedSet,
    'A chain key of 64 uses': chainKey,
    'An IOTA tree of 64 leaves': iotaTree,
  }).map(onBoth),
};
