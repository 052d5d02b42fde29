// What a family must supply to verify, and what it may find.
import type { Field } from '@x/codec/files';
import { MerkleError } from '@x/hash';
import { headFields, type Trusted } from '../files/head.js';
import type { Statement } from '../files/proof.js';
import type { FamilyName } from '../files/setup.js';
import type { Notation, RowNotation, Value } from '../values/notation.js';

/** What a valid proof shows of one value. */
export interface Fact {
  present: boolean;
  /** Where the scheme proves a position. */
  index?: number;
  /** For a pre-hashed leaf whose path an inner node could have too. Rely on it only if you have hashed it yourself. */
  mayBeInnerNode?: true;
}

/** A fact for each value of a valid proof, or the reason why it is not valid, which goes on from "the proof". */
export type Verdict = Fact[] | string;

export const MISMATCH = 'does not match this head.';

/** The value that another tool's proof should be for, since such a proof names none that is to be believed. */
export interface Asked {
  value: Value;
  notation: Notation;
}

/** How a family verifies. */
export interface Verifier {
  family: FamilyName;
  rowNotation: RowNotation;
  /** Throws for a head against which no proof can be checked. */
  checkerFor(trusted: Trusted): (values: Uint8Array[], proof: Field) => Verdict;
  /** Puts another tool's proof in the form of ours. `exact` is the same file with its numbers as text. */
  readForeign(file: Field, trusted: Trusted, asked: () => Asked, exact: () => Field): Statement;
}

/** Thrown inside, and by `openProof`. `verifyProof` returns `false` in its place. */
export function invalid(reason: string): never {
  throw new MerkleError('invalid-proof', `Invalid: ${reason}`, { details: { reason } });
}

/** A scheme's own JSON, as `@x/codec` writes it. */
export function barePath(file: Field, { setup }: Trusted, asked: () => Asked): Statement {
  const { value, notation } = asked();
  if (Object(file.value).path !== undefined) return { notation, values: [notation.parse(value)], proof: file };
  const remedy = "for Ethereum, use `scheme: 'openzeppelin'`, merkletreejs or uniswap";
  throw new MerkleError('bad-usage', `This is no proof of the scheme ${setup.names.scheme}: ${remedy}.`);
}

/** Names the fields in which the head that a proof names differs from the trusted one, and any `others`. */
export function madeForAnother(trusted: Trusted, madeFor: unknown, others: string[]): string {
  const stated: Record<string, unknown> = Object(madeFor);
  const fold = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);
  const differences = Object.entries(headFields(trusted.setup, trusted))
    .filter(([name, value]) => name in stated && name !== 'valueFormat' && fold(stated[name]) !== fold(value))
    .map(([name]) => name);
  if ('root' in stated && stated.foldCase !== trusted.setup.names.foldCase) differences.push('setting of `foldCase`');
  differences.push(...others);
  return differences.length > 0 ? ` It says that it was made for another ${differences.join(', ')}.` : '';
}

/** The text of a value, and the digits of its first address in lower case, under which a file of claims has it. */
export function addressIn({ value, notation }: Asked): { text: string; address?: string } {
  const isIndexed = Array.isArray(value) && notation.types === 'address,uint256' && value.length === 3;
  const text = typeof value === 'string' ? value : notation.display(notation.parse(isIndexed ? value.slice(1) : value));
  return { text, address: /\b(?:0x)?([0-9a-f]{40})\b/i.exec(text)?.[1].toLowerCase() };
}
