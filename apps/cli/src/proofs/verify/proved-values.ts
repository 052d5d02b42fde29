// What verify prints for a valid proof.
import { sha256, toHex } from '@x/hash';
import { jsonPieces } from '../../io/json-file.js';
import { escapeControls } from '../../io/terminal.js';
import type { Notation } from '../../lists/values/notation.js';
import type { Commitment } from '../head-file.js';
import type { Claim } from '../proof-file.js';
import type { Finding } from '../schemes/structure.js';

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

export function* listProved(claims: Claim[], findings: Finding[], { head, setup }: Commitment): Iterable<string> {
  yield `Valid: ${findings[0].subject} with root ${toHex(head.root)}\n`;
  // Where no index is shown, one row proved twice would read as two.
  const printed = new Set<string>();
  for (const [number, claim] of claims.entries()) {
    const notation = setup.values === 'txids' ? setup.notation : claim.notation;
    for (const [at, label] of findings[number].labels.entries()) {
      const value = claim.values[at];
      const line = lineOf(label, notation, value);
      const isShort = value.length <= SHORT_VALUE_BYTES;
      const key = isShort ? [...line].join('') : `${label} ${toHex(sha256.digest(value))}`;
      if (!printed.has(key)) yield* isShort ? [key] : line;
      printed.add(key);
    }
  }
}
