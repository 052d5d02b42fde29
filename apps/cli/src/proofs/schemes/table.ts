// The one table of schemes. The help reads it too, so a scheme's code is loaded only when it is used.
import type { Hash } from '@x/hash';
import type * as Trees from '@x/tree';
import type { Structure } from './structure.js';

export interface SchemeEntry {
  load(hash: Hash, valueSize?: number): Promise<Structure>;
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
}

export const DEFAULT_SCHEME = 'rfc6962';
export const DEFAULT_SET_SCHEME = 'hashed-frontier';
export const DEFAULT_HASH = 'sha256';

function tree(create: (trees: typeof Trees, hash: Hash, valueSize?: number) => Trees.Scheme): SchemeEntry['load'] {
  return async (hash: Hash, valueSize?: number): Promise<Structure> => {
    const [trees, { treeStructure }] = await Promise.all([import('@x/tree'), import('./tree.js')]);
    return treeStructure(create(trees, hash, valueSize));
  };
}

export const SCHEMES: Record<string, SchemeEntry> = {
  rfc6962: { load: tree((trees, hash) => trees.rfc6962(hash)) },
  caesar: { load: tree((trees, hash) => trees.caesar(hash)) },
  guildOfWeavers: {
    load: tree((trees, hash, valueSize) => trees.guildOfWeavers(hash, { valueSize })),
    defaultValueSize: 32,
  },
  algorand: { load: tree((trees, hash) => trees.algorand(hash)) },
  algorandVector: { load: tree((trees, hash) => trees.algorandVector(hash)) },
  bitcoin: {
    load: async () => (await import('./bitcoin.js')).bitcoinStructure(),
    onlyHash: 'sha256',
    values: 'txids',
  },
  openzeppelin: {
    load: async () => (await import('./ethereum/openzeppelin.js')).openZeppelinStructure,
    onlyHash: 'keccak256',
    values: 'rows',
    needsNoSize: true,
  },
  'hashed-frontier': {
    load: async (hash) => (await import('./frontiers.js')).hashedFrontier(hash),
    isSet: true,
    needsNoSize: true,
  },
  frontier: {
    load: async (hash) => (await import('./frontiers.js')).frontier(hash),
    isSet: true,
    takesSalt: true,
  },
};
