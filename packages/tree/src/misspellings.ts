// Refuses the typos in a scheme or in options that would silently give another root.
import { MerkleError } from '@x/hash';
import { findNearMiss, isFlag, isInput, type Setting } from '@x/hash/internal';
import type { Scheme } from '@x/hash/merkle';

const isNumber = (value: unknown): boolean => typeof value === 'number';
const isScheme = (value: unknown): boolean => typeof (value as Scheme | undefined)?.odd === 'string';

/** The fields of a scheme that mean nothing else, and so are mistakes among the options too. */
const HASHING: readonly Setting[] = [
  { name: 'sortsPairs', fits: isFlag, fallback: false },
  { name: 'hashesTwice', fits: isFlag, fallback: false, aliases: ['doubleHash'] },
  { name: 'bitReversed', fits: isFlag, fallback: false },
  { name: 'leafPrefix', fits: isInput },
  { name: 'nodePrefix', fits: isInput },
];
const SHAPE: readonly Setting[] = [
  { name: 'valueSize', fits: isNumber },
  { name: 'padding', fits: isInput },
  { name: 'emptyRoot', fits: isInput },
  { name: 'fewestValues', fits: isNumber },
];
const SCHEME_OPTION: readonly Setting[] = [{ name: 'scheme', fits: isScheme, aliases: ['schema'] }];
const SORTING: readonly Setting[] = [{ name: 'sortLeaves', fits: (value) => value === true }];
const ODD_RULES = ['promote', 'duplicate', 'zero', 'pad'];

export function refuseField(written: string, remedy: string, code = 'invalid-scheme'): never {
  throw new MerkleError(
    code,
    `The field ${written} would be ignored. ${remedy}, or remove it to keep the root that you get without it.`,
    { details: { option: written } },
  );
}

/** The options of merkletreejs, where the scheme does not do what they ask. */
export function checkForeign(given: object, scheme: Scheme): void {
  const { sort, duplicateOdd, isBitcoinTree, hashLeaves } = given as Record<string, unknown>;
  if (sort === true) refuseField('sort', 'Sort the leaves yourself and give the scheme sortsPairs');
  const sorting = findNearMiss(given, SORTING, {});
  if (sorting) refuseField(sorting.written, 'Sort the leaves yourself');
  if (duplicateOdd === true && scheme.odd !== 'duplicate')
    refuseField('duplicateOdd', "Give the scheme odd: 'duplicate'");
  if (isBitcoinTree === true && !scheme.hashesTwice) refuseField('isBitcoinTree', 'Use bitcoin()');
  if (hashLeaves === true && scheme.valueSize !== undefined)
    refuseField('hashLeaves', "Leave out the scheme's valueSize");
}

export function checkScheme(scheme: Scheme): void {
  if (!ODD_RULES.includes(scheme.odd)) {
    throw new MerkleError('invalid-scheme', `A scheme's odd must be one of ${ODD_RULES.join(', ')}.`);
  }
  const miss = findNearMiss(scheme, HASHING) ?? findNearMiss(scheme, SHAPE);
  if (miss) refuseField(miss.written, `Write ${miss.meant}`);
  checkForeign(scheme, scheme);
}

/** `scheme` is the one that these options give. */
export function checkSchemeOptions(options: object, scheme: Scheme): void {
  const misspelt = findNearMiss(options, SCHEME_OPTION);
  if (misspelt) refuseField(misspelt.written, 'Write scheme');
  const misplaced = findNearMiss(options, HASHING, scheme);
  if (misplaced) refuseField(misplaced.written, `Put ${misplaced.meant} in the scheme`);
  checkForeign(options, scheme);
}
