// Tells a file of secret keys by its first bytes, so that it is neither replaced nor quoted.
import { closeSync, openSync, readSync } from 'node:fs';
import { type KeyKind, keyKindOf } from '@x/hash/text';
import { fileError } from './file-error.js';
import { statOf } from './stat.js';

export const PRIVATE_SET_MARK = 'merkle-private-set ';
/** The longest file that is read as a log's key, nearly all of which may be blank lines. */
const LONGEST_TEXT_KEY = 4 * 2 ** 20;

/** The first bytes of a file. A pipe gives none, since reading would use them up. */
export function startOf(path: string, length: number = 32): Buffer {
  try {
    if (path === '-' || !statOf(path).isFile()) return Buffer.alloc(0);
    const start = Buffer.alloc(length);
    const file = openSync(path, 'r');
    try {
      return start.subarray(0, readSync(file, start));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export function keyKindAt(path: string): KeyKind | undefined {
  const start = startOf(path, LONGEST_TEXT_KEY);
  const kind = keyKindOf(start);
  start.fill(0);
  return kind;
}

export const mayHoldKeys = (path: string): boolean => keyKindAt(path) !== undefined;
