// The one table of schemes. The help reads it too, so it is handed the library and does not import it.
import type { Hash } from '@x/hash';
import type * as Trees from '@x/tree';

export interface SchemeEntry {
  create(trees: typeof Trees, hash: Hash, valueSize?: number): Trees.Scheme;
  /** Its root can be found without holding the list. */
  streams?: true;
  /** Set when all values have one size, which is then part of the head. */
  defaultValueSize?: number;
}

export const DEFAULT_SCHEME = 'rfc6962';
export const DEFAULT_HASH = 'sha256';

export const SCHEMES: Record<string, SchemeEntry> = {
  rfc6962: { create: (trees, hash) => trees.rfc6962(hash), streams: true },
  caesar: { create: (trees, hash) => trees.caesar(hash) },
  guildOfWeavers: {
    create: (trees, hash, valueSize) => trees.guildOfWeavers(hash, { valueSize }),
    defaultValueSize: 32,
  },
  algorand: { create: (trees, hash) => trees.algorand(hash) },
  algorandVector: { create: (trees, hash) => trees.algorandVector(hash) },
};
