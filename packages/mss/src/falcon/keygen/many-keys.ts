// Many Falcon keys, on several threads.
import { MerkleError } from '@x/hash';
import { checkWhole } from '@x/hash/internal';
import { type Job, runTasks } from '@x/hash/threads';
import type { KeyPair } from './key-pair.js';
import { randomKey } from './key-pair.js';
import { startInBrowser } from './start-in-browser.js';

/** Some 270 MB of keys, and enough for the largest Merkle signature key. */
const KEYS_PER_CALL = 65_536;
/** A new thread takes about as long as a few keys to start and warm up. */
const KEYS_PER_THREAD = 16;

export function wipeKeys(keys: Iterable<KeyPair | undefined>): void {
  for (const key of keys) key?.secretKey.fill(0);
}

/** Random keys. Progress is in the phase `keys`. On abort or failure, those made so far are zeroed. */
export async function generateKeys(count: number, job: Job = {}): Promise<KeyPair[]> {
  checkWhole('invalid-count', 'count', count, 0);
  if (count > KEYS_PER_CALL) {
    throw new MerkleError(
      'too-many-keys',
      `One call makes up to ${KEYS_PER_CALL} keys, not ${count}. Make several calls.`,
      { details: { size: count, limit: KEYS_PER_CALL } },
    );
  }
  const keys: KeyPair[] = [];
  function keep(key: KeyPair): void {
    keys.push(key);
    job.onProgress?.({ phase: 'keys', done: keys.length, total: count });
  }
  const worker = { from: import.meta.url, file: 'falcon-keygen-worker.js', name: 'randomKey', startInBrowser };
  try {
    await runTasks({ ...randomKey, worker, worthThreads: count / KEYS_PER_THREAD }, Array(count).keys(), keep, job);
    return keys;
  } catch (error) {
    wipeKeys(keys);
    throw error;
  }
}
