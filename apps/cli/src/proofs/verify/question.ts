// What the user asks of a proof, beyond that it holds.
import { MerkleError } from '@x/hash';
import type { AmountOptions } from '../../lists/abi/amounts.js';
import { withAmounts } from '../../lists/abi/in-tokens.js';
import { HEX, type Notation, RAW, TEXT } from '../../lists/values/notation.js';
import type { Setup } from '../schemes/setup.js';

export interface Question extends AmountOptions {
  value?: string;
  /** A set has proofs of both answers, so an exit status alone does not tell which was shown. */
  expect?: 'present' | 'absent';
  file?: string;
  /** The head's signature, where one was checked. */
  signature?: string;
  hex?: boolean;
  raw?: boolean;
}

/** A tree's head does not say whether its values are text or bytes. Every other head does. */
const leavesKindOpen = ({ notation, isSet }: Setup): boolean => notation === TEXT && !isSet;

export function checkExpectation({ isSet, names }: Setup, { expect }: Question): void {
  if (expect !== 'absent' || isSet) return;
  throw new MerkleError('bad-usage', `The scheme ${names.scheme} has no proofs of absence: leave out --expect.`);
}

export function checkKindFlags(setup: Setup, { value, hex, raw }: Question): void {
  if (!(hex || raw) || (value !== undefined && leavesKindOpen(setup))) return;
  throw new MerkleError('bad-usage', `--${hex ? 'hex' : 'raw'} cannot be used with this --head: leave it out.`);
}

/** How --value is read. If the proof could choose, the text 6162 would be found in a list that has only "ab". */
export function askedNotation(setup: Setup, question: Question, inProof?: Notation): Notation {
  if (setup.values === 'rows' && !setup.notation.types) {
    throw new MerkleError(
      'bad-usage',
      'Give the types of the row, as in --types address,uint256, or --hex for a leaf.',
    );
  }
  if (!leavesKindOpen(setup)) return withAmounts(setup.notation, question);
  // No text has the bytes of a file's value.
  const isOwnKind = inProof?.format === 'file';
  return withAmounts(question.hex ? HEX : question.raw ? RAW : isOwnKind ? inProof : TEXT, question);
}
