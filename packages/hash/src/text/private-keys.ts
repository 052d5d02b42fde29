// Tells a private key by its first bytes, so that it is not overwritten, printed or published.
import { encodingOf } from './decode.js';

/** `database` is an SQLite file that shows no table of keys, though its journal or a later page may hold one. */
export type KeyKind = 'lms' | 'chain' | 'iota' | 'mss' | 'private-set' | 'log' | 'pem' | 'database';

/** How much of a file to pass. SQLite's largest first page, which names the tables, is this long. */
export const KEY_START_BYTES: number = 2 ** 16;

const LONGEST_MARK = 64;
const KEY_TABLES = /MerkleSignatureContext|ParticipationAccount|StateProofKeys/;
const MARKS: [KeyKind, RegExp][] = [
  ['lms', /^merkle-kts lms\b/],
  ['chain', /^merkle-kts chain\b/],
  ['iota', /^merkle-kts iota\b/],
  ['private-set', /^merkle-private-set /],
  ['log', /^PRIVATE\+KEY\+/],
  ['pem', /^-----BEGIN [A-Z\d -]*PRIVATE KEY/],
];

/** The first characters after any white space. Little is decoded, since the rest may be long, and secret. */
function firstWords(bytes: Uint8Array): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  let text = '';
  for (let at = 0; at < bytes.length && text.length < LONGEST_MARK; at += LONGEST_MARK) {
    text = (text + decoder.decode(bytes.subarray(at, at + LONGEST_MARK), { stream: true })).trimStart();
  }
  return text;
}

/** The kind of key file that begins with these bytes, also after blank lines or a byte-order mark, or in UTF-16. */
export function keyKindOf(start: Uint8Array): KeyKind | undefined {
  const words = firstWords(start);
  if (!words.startsWith('SQLite format 3\0')) return MARKS.find(([, mark]) => mark.test(words))?.[0];
  return KEY_TABLES.test(new TextDecoder().decode(start.subarray(0, KEY_START_BYTES))) ? 'mss' : 'database';
}

/** Whether a file is a private key. Pass all of it, or at least its first `KEY_START_BYTES`. */
export function isPrivateKey(start: Uint8Array): boolean {
  return ![undefined, 'database'].includes(keyKindOf(start));
}
