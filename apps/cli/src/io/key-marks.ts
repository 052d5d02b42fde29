// Tells a file of secret keys by its first bytes, so that it is neither replaced nor quoted.
import { closeSync, openSync, readSync } from 'node:fs';
import { type KeyKind, keyKindOf } from '@x/hash/text';
import { fileError, statOf } from '@x/lists/internal/node';

/** The longest file that is read as a log's key, nearly all of which may be blank lines. */
const LONGEST_TEXT_KEY = 4 * 2 ** 20;

/** A pipe is never taken for a key, since reading would use up its bytes. */
export function keyKindAt(path: string): KeyKind | undefined {
  try {
    const stats = path === '-' ? undefined : statOf(path);
    if (!stats?.isFile()) return undefined;
    const start = Buffer.alloc(Math.min(Number(stats.size), LONGEST_TEXT_KEY));
    const file = openSync(path, 'r');
    try {
      return keyKindOf(start.subarray(0, readSync(file, start)));
    } finally {
      start.fill(0);
      closeSync(file);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export const mayHoldKeys = (path: string): boolean => keyKindAt(path) !== undefined;
