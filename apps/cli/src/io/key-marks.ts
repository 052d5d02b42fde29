// Tells a file of secret keys by its first bytes, so that it is neither replaced nor quoted.
import { closeSync, openSync, readSync } from 'node:fs';
import { fileError } from './file-error.js';
import { statOf } from './stat.js';

export const PRIVATE_SET_MARK = 'merkle-private-set ';
const CONTAINER_MARKS = ['SQLite format 3\0', 'merkle-kts ', PRIVATE_SET_MARK] as const;
/** A log's key is text, so an editor or a shell may have put it behind a byte-order mark, or into UTF-16. */
const LOG_KEY_MARK = /^[\x80-\xff]{0,3}PRIVATE\+KEY\+/;

/** How a scheme's key files begin, in Latin-1. The type admits only those that `mayHoldKeys` knows. */
export type KeyMark = `${(typeof CONTAINER_MARKS)[number]}${string}`;

/** The first bytes of a file. A pipe gives none, since reading would use them up. */
export function startOf(path: string): Buffer {
  const start = Buffer.alloc(32);
  try {
    if (path === '-' || !statOf(path).isFile()) return Buffer.alloc(0);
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

const hasLogKeyMark = (start: string): boolean => LOG_KEY_MARK.test(start.replaceAll('\0', ''));

export function isLogKey(path: string): boolean {
  return hasLogKeyMark(startOf(path).toString('latin1'));
}

export function mayHoldKeys(path: string): boolean {
  const start = startOf(path).toString('latin1');
  return CONTAINER_MARKS.some((mark) => start.startsWith(mark)) || hasLogKeyMark(start);
}
