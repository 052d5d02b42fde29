import { open } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { hasCode } from './system-errors.js';

let refusal: Promise<unknown> | undefined;

/** Versions of Node differ, so it is tried, on the one file that this process can surely read. */
async function tryFlush(): Promise<unknown> {
  try {
    const handle = await open(new URL(import.meta.url), 'r');
    return await handle
      .sync()
      .catch((error: unknown) => (hasCode(error, 'ERR_ACCESS_DENIED') ? error : undefined))
      .finally(() => handle.close());
  } catch {
    // Then the first real flush will tell.
    return undefined;
  }
}

/** Throws `unsafe-store` where Node's permission model forbids `fsync`. */
export async function checkMayFlush(): Promise<void> {
  if (!process.permission) return;
  refusal ??= tryFlush();
  const cause = await refusal;
  if (!cause) return;
  const problem = "Node's --permission forbids fsync, so a power cut could undo a write. Nothing was written.";
  const remedy = 'Run without --permission, or use a store that is not a file, such as PostgreSQL.';
  throw new MerkleError('unsafe-store', `${problem} ${remedy}`, { cause });
}
