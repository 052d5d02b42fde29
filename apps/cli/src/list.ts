// The command's one way to read a list: it passes the flags on to @x/lists, and prints what that finds.
import { MerkleError } from '@x/hash';
import { statIfThere } from '@x/lists/internal/node';
import type { ListOptions, ListStream, Warning } from '@x/lists/node';
import type { Batches } from '@x/proofs/values';
import type { Report } from './io/progress.js';
import { complain, warn } from './io/terminal.js';

export type ListFlags = Omit<ListOptions, 'onProgress' | 'signal' | 'threads'>;

/** A pipe can be read only once, so it is never looked into. */
export function isRegularFile(path: string): boolean {
  return path !== '-' && statIfThere(path)?.isFile() === true;
}

async function* withFindings({ batches, warnings }: ListStream): Batches {
  let badRows: Warning[] = [];
  try {
    yield* batches;
  } catch (error) {
    // A single bad row is the error itself.
    if (error instanceof MerkleError) {
      badRows = (error.details.badRows as Warning[]).filter(({ message }) => message !== error.message);
    }
    throw error;
  } finally {
    warnings.forEach(warn);
    for (const { message } of badRows) complain(message);
  }
}

export async function openList(
  path: string,
  flags: ListFlags,
  onProgress: Report,
): Promise<ListStream & { batches: Batches }> {
  // `verify` shares code with the commands that read a list, and should not wait for the readers to load.
  const { LIST_OPTIONS, streamList } = await import('@x/lists/node');
  const options = Object.fromEntries(LIST_OPTIONS.map((name) => [name, flags[name]]));
  const list = await streamList(path, { ...options, onProgress });
  return { ...list, batches: withFindings(list) };
}
