import { getSystemErrorMap } from 'node:util';
import { MerkleError } from '@x/hash';

/** Puts a system error into plain words. Any other error passes through. */
export function fileError(action: 'read' | 'write', name: string, error: unknown): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const cause = code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}: ${cause}.`);
}
