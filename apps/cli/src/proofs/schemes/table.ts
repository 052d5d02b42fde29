// The one table of schemes. The help reads it too, so a scheme's code is loaded only when it is used.
import type { Hash } from '@x/hash';
import type * as Trees from '@x/tree';
import type { Notation } from '../../lists/values/notation.js';
import type { Structure } from './structure.js';

/** What the flags or a head have chosen, beside the scheme. */
export interface Choices {
  hash: Hash;
  valueSize?: number;
  notation: Notation;
}

export interface SchemeEntry {
  load(choices: Choices): Promise<Structure>;
  /** For the help: when to choose it. */
  use: string;
  /** Set when all values have one size, which is then part of the head. */
  defaultValueSize?: number;
  /** Order and repeats make no difference, it proves absence, and each proof is for one value. */
  isSet?: true;
  /** The root is all that a verifier must trust. */
  needsNoSize?: true;
  takesSalt?: true;
  onlyHash?: string;
  /** Set where the values are not just any bytes or text. */
  values?: 'txids' | 'rows';
  /** Its roots and paths go to contracts. With --hex in place of --types, its values are ready leaves. */
  isEthereum?: true;
  onlyTypes?: string;
  /** A row's index is part of its leaf. */
  numbersRows?: true;
  /** Of rows: a repeated address or an amount of 0 is an error, and no mere warning. */
  refusesRepeatsAndZeros?: true;
  /** The flag that changes the order of its leaves. */
  orderFlag?: 'unsorted' | 'sortLeaves';
  /** It has no proof for several values at once, although it is no set. */
  provesSingly?: true;
  /** It proves that a list has only grown. */
  grows?: true;
  /** It keeps a secret in a file, and its head has a public key and a capacity in place of a size. */
  hasSecret?: true;
}

export const DEFAULT_SCHEME = 'rfc6962';
export const DEFAULT_SET_SCHEME = 'hashed-frontier';
export const DEFAULT_HASH = 'sha256';

function tree(create: (trees: typeof Trees, hash: Hash, valueSize?: number) => Trees.Scheme): SchemeEntry['load'] {
  return async ({ hash, valueSize }: Choices): Promise<Structure> => {
    const [trees, { treeStructure }] = await Promise.all([import('@x/tree'), import('./tree.js')]);
    return treeStructure(create(trees, hash, valueSize));
  };
}

const ETHEREUM = { isEthereum: true, onlyHash: 'keccak256', values: 'rows', needsNoSize: true } as const;

export const SCHEMES: Record<string, SchemeEntry> = {
  rfc6962: {
    use: 'any list, log or directory, unless you must match another system',
    load: tree((trees, hash) => trees.rfc6962(hash)),
    grows: true,
  },
  openzeppelin: {
    use: "a new airdrop or allowlist: OpenZeppelin's StandardMerkleTree",
    load: async ({ notation }) => (await import('./ethereum/openzeppelin.js')).openZeppelin(notation),
    ...ETHEREUM,
    orderFlag: 'unsorted',
  },
  merkletreejs: {
    use: 'a contract whose leaf is keccak256(abi.encodePacked(...))',
    load: async ({ notation }) => (await import('./ethereum/merkletreejs.js')).merkleTreeJs(notation),
    ...ETHEREUM,
    orderFlag: 'sortLeaves',
    provesSingly: true,
  },
  uniswap: {
    use: "Uniswap's MerkleDistributor and its forks",
    load: async ({ notation }) => (await import('./ethereum/uniswap.js')).uniswap(notation),
    ...ETHEREUM,
    onlyTypes: 'address,uint256',
    numbersRows: true,
    refusesRepeatsAndZeros: true,
    provesSingly: true,
  },
  bitcoin: {
    use: "a block's txids",
    load: async () => (await import('./bitcoin.js')).bitcoinStructure(),
    onlyHash: 'sha256',
    values: 'txids',
  },
  'private-set': {
    use: 'presence and absence that reveal no other member',
    load: async () => (await import('./private-set.js')).privateSet,
    onlyHash: 'sha256',
    isSet: true,
    hasSecret: true,
  },
  'hashed-frontier': {
    use: 'presence and absence, where anyone may test guesses',
    load: async ({ hash }) => (await import('./frontiers.js')).hashedFrontier(hash),
    isSet: true,
    needsNoSize: true,
  },
  frontier: {
    use: "absence alone; its proofs show the members' beginnings",
    load: async ({ hash }) => (await import('./frontiers.js')).frontier(hash),
    isSet: true,
    takesSalt: true,
  },
  algorand: { use: "Algorand's Merkle array", load: tree((trees, hash) => trees.algorand(hash)) },
  algorandVector: { use: "Algorand's vector commitment", load: tree((trees, hash) => trees.algorandVector(hash)) },
  caesar: { use: 'the tree of the library caesar', load: tree((trees, hash) => trees.caesar(hash)) },
  guildOfWeavers: {
    use: 'the tree of @guildofweavers/merkle',
    load: tree((trees, hash, valueSize) => trees.guildOfWeavers(hash, { valueSize })),
    defaultValueSize: 32,
  },
};
