// What `@x/lists` and the command build on: the rule for text, the notations, the schemes' options and the files. It loads
// no tree.
import { familyOf, type HeadOption, setupFor, type Trusted } from './files/head.js';
import { chooseNotation, type SchemeOptions, type Setup } from './files/setup.js';
import { type Notation, type RowNotation, unreadRows } from './values/notation.js';
import { type HeadInput, readTrusted } from './verify/question.js';

export { familyOf, HEAD_FILE, type HeadOption, headOf, NamedFile, readHead } from './files/head.js';
export { type List, type ListStream, loadList, type Warning } from './files/list.js';
export { CONSISTENCY_FILE, filePieces, PROOF_FILE, PROOF_LIST_FILE, SHARDS_FILE, statementsIn } from './files/proof.js';
export {
  checkGrows,
  checkMayShowAll,
  type FamilyName,
  refuseAbsence,
  SCHEME_NAMES,
  SCHEME_OPTIONS,
  type SchemeOptions,
  type Setup,
} from './files/setup.js';
export {
  type Batch,
  type Batches,
  batchOf,
  compareValues,
  MAX_VALUE_BYTES,
  refuseLongValue,
  sortedIndices,
} from './values/batch.js';
export { toNfc } from './values/nfc.js';
export { type AmountOptions, FILE, HEX, type Notation, RAW, TEXT, type Value } from './values/notation.js';
export { cellText, cleanText, foldText, isCleanText, refuseCell, StoredNumber, textOf } from './values/text.js';

async function loadRows(areNeeded: boolean): Promise<RowNotation> {
  return areNeeded ? (await import('./rows/notation.js')).abiNotation : unreadRows;
}

/** The scheme that the options or their head choose. The code for rows is loaded only for an airdrop. */
export async function loadSetup(options: SchemeOptions & HeadOption): Promise<Setup> {
  return setupFor(options, await loadRows(familyOf(options) === 'airdrop'));
}

/** The notation that the options ask for, where there is no scheme, as in a log. */
export async function loadNotation(options: SchemeOptions): Promise<Notation> {
  return chooseNotation(options, await loadRows(options.types !== undefined));
}

/** Reads a head as a verifier does, and throws if it cannot be trusted as it stands. */
export async function loadTrusted(head: HeadInput): Promise<Trusted> {
  return readTrusted(head, await loadRows(familyOf({ head }) === 'airdrop'));
}
