// The text that tells people what a valid proof shows.
import { jsonPieces } from '@x/codec/files';
import { sha256, toHex } from '@x/hash';
import { counted, escapeControls } from '@x/hash/text';
import type { Trusted } from '../files/head.js';
import type { Statement } from '../files/proof.js';
import type { Setup } from '../files/setup.js';
import type { Notation } from '../values/notation.js';
import type { Place } from './copy.js';
import type { Fact } from './verdict.js';

export interface Shown {
  /** Of each proof that was checked. */
  facts: Map<Statement, Fact[]>;
  /** The values that were asked for, or all of them. */
  places: Place[];
  /** About the copy of a file. */
  sentence?: string;
}

/** A longer value is never held as one line. */
const SHORT_VALUE_BYTES = 2048;
const NOT_ASCII = /[^ -~]/g;

/** What `display` gives, in pieces. Text and rows are shown as their JSON. */
function displayed(notation: Notation, value: Uint8Array): Iterable<string> {
  if (value.length <= SHORT_VALUE_BYTES || notation.format === 'hex') return [notation.display(value)];
  const json = notation.toJson(value);
  return typeof json === 'string' || Array.isArray(json) ? jsonPieces(json) : [notation.display(value)];
}

function* lineOf(label: string, notation: Notation, value: Uint8Array): Iterable<string> {
  yield `  ${label}: `;
  let isMisleading = false;
  for (const piece of displayed(notation, value)) {
    isMisleading ||= label === 'absent' && piece.search(NOT_ASCII) >= 0;
    yield piece;
  }
  // Letters that only look like a member's are truly absent, so their spelling is shown too.
  if (isMisleading) {
    yield ', spelled ';
    for (const piece of displayed(notation, value)) yield escapeControls(piece, NOT_ASCII);
  }
  yield '\n';
}

function labelOf({ present, index, mayBeInnerNode }: Fact, { family, values }: Setup): string {
  if (family === 'set') return present ? 'present' : 'absent';
  if (index !== undefined) return `index ${index}`;
  return values === 'rows' ? 'row' : mayBeInnerNode ? 'leaf or inner node' : 'leaf';
}

export function* describeProved({ facts, sentence }: Shown, { setup, root, size = 0 }: Trusted): Iterable<string> {
  const subjects = { list: `in the list of ${counted(size, 'value')}`, airdrop: 'in the list', set: 'for the set' };
  yield `Valid: ${subjects[setup.family]} with root ${toHex(root)}\n`;
  // Where no index is shown, one row proved twice would read as two.
  const printed = new Set<string>();
  for (const [statement, found] of facts) {
    const notation = setup.values === 'txids' ? setup.notation : statement.notation;
    for (const [at, fact] of found.entries()) {
      const [value, label] = [statement.values[at], labelOf(fact, setup)];
      const line = lineOf(label, notation, value);
      const isShort = value.length <= SHORT_VALUE_BYTES;
      const key = isShort ? [...line].join('') : `${label} ${toHex(sha256.digest(value))}`;
      if (!printed.has(key)) yield* isShort ? [key] : line;
      printed.add(key);
    }
  }
  if (sentence) yield `Valid: ${sentence}\n`;
}
