// What the user asks of a proof, beyond that it holds.
import { MerkleError } from '@x/hash';
import type { AmountOptions } from '../../lists/abi/amounts.js';
import { HEX, type Notation, RAW, TEXT } from '../../lists/values/notation.js';
import { type Setup, withAmounts } from '../schemes/setup.js';

export interface Question extends AmountOptions {
  value?: string;
  file?: string;
  hex?: boolean;
  raw?: boolean;
}

/** A tree's head does not say whether its values are text or bytes. Every other head does. */
const leavesKindOpen = ({ notation, isSet }: Setup): boolean => notation === TEXT && !isSet;

export function checkKindFlags(setup: Setup, { value, hex, raw }: Question): void {
  if (!(hex || raw) || (value !== undefined && leavesKindOpen(setup))) return;
  throw new MerkleError('bad-usage', `--${hex ? 'hex' : 'raw'} cannot be used with this --head: leave it out.`);
}

/** How --value is read. If the proof could choose, the text 6162 would be found in a list that has only "ab". */
export function askedNotation(setup: Setup, question: Question, inProof?: Notation): Notation {
  if (!leavesKindOpen(setup)) return withAmounts(setup.notation, question);
  // No text has the bytes of a file's value, and types that are the proof's own word get a warning.
  const isOwnKind = inProof?.format === (setup.values === 'rows' ? 'abi' : 'file');
  return withAmounts(question.hex ? HEX : question.raw ? RAW : isOwnKind ? inProof : TEXT, question);
}
