// What the file system says of a path, and its errors in plain words.
import { fstatSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { MerkleError } from '@x/hash';

/** The part of Node's `BigIntStats` that we use, so that our declarations need no types of Node's. */
export type Stats = Record<'dev' | 'ino' | 'size', bigint> & Record<'isFile' | 'isDirectory', () => boolean>;

/**
 * Of a path, or of an open descriptor. Without `bigint`, Node keeps the result where its module loader looks too, and
 * after the stat of a pipe the next `import()` does not resolve symbolic links.
 */
export function statOf(file: string | number): Stats {
  return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
}

export function statIfThere(path: string): Stats | undefined {
  try {
    return statOf(path);
  } catch {
    // Opening the path will name the cause.
    return undefined;
  }
}

export function isDirectory(path: string): boolean {
  return path !== '-' && statIfThere(path)?.isDirectory() === true;
}

/** Puts an error of the system, of SQLite or of a durable write into plain words. Any other error passes through. */
export function fileError(action: 'read' | 'write', name: string, error: unknown): unknown {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === 'database-error' || code === 'unsafe-store' || `${code}`.startsWith('SQLITE_')) {
    return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}. ${message}`, {
      details: { path: name, reason: code },
    });
  }
  if (errno === undefined) return error;
  const cause = code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}: ${cause}.`, {
    details: { path: name, reason: code },
  });
}
