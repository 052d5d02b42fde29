// The options that the three signers share, or name differently. Ignoring one can lose a key or reuse an index.
import { checkOptions, isBytes, isNumeric, isObject, type KnownOption } from '@x/hash/internal';

const STORE: KnownOption = {
  name: 'store',
  fits: (value) => isObject(value) && 'load' in value,
  aliases: ['storage', 'stateStore', 'keyStore', 'keystore', 'fileStore'],
};
const SEED: KnownOption = {
  name: 'seed',
  fits: (value) => isBytes(value) || /^[9A-Z]{81}$/.test(typeof value === 'string' ? value : ''),
};

export const FIRST_INDEX_NAMES = ['firstIndex', 'firstLeaf', 'leafIndex', 'startIndex', 'nextIndex'];

/** The index at which a key begins, under the name that one signer has for it. */
export const firstIndexAs = (name: string): KnownOption => ({
  name,
  fits: isNumeric,
  fallback: 0,
  aliases: FIRST_INDEX_NAMES,
});

const OWNERS = {
  Signer: ['schedule'],
  LmsSigner: ['levels', 'firstIndex'],
  IotaSigner: ['depth', 'securityLevel', 'tree', 'firstLeaf'],
};

/** Refuses the near misses of `known`, the other signers' options, and a store in place of the options. */
export function checkSignerOptions(signer: keyof typeof OWNERS, options: object, known: readonly KnownOption[]): void {
  const foreign: Record<string, string> = { swap: 'Pass a store as { store }.' };
  for (const [owner, names] of Object.entries(OWNERS)) {
    for (const name of owner === signer ? [] : names) {
      if (!known.some(({ aliases }) => aliases?.includes(name))) foreign[name] = `Only ${owner} has it.`;
    }
  }
  checkOptions(options ?? undefined, [STORE, SEED, ...known], { foreign });
}
