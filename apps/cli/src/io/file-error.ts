import { getSystemErrorMap } from 'node:util';
import { MerkleError } from '@x/hash';

/** Puts an error of the system, of SQLite or of a durable write into plain words. Any other error passes through. */
export function fileError(action: 'read' | 'write', name: string, error: unknown): unknown {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === 'database-error' || code === 'unsafe-store' || `${code}`.startsWith('SQLITE_')) {
    return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}. ${message}`);
  }
  if (errno === undefined) return error;
  const cause = code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}: ${cause}.`);
}
