// From a list to all that a private set keeps.
import { type Job, sha256, type Values } from '@x/hash';
import type { Batch } from '@x/hash/internal';
import { runInTurns, runTasks } from '@x/hash/threads';
import { sortKeys } from '../hashed/sort-keys.js';
import { capacityFor } from './capacity.js';
import { fillerKeys, KEY_SIZE, MEMBERS_PER_TASK, memberKeys } from './keys.js';
import { fingerprintOf, sortedDigests, withoutRepeats } from './members.js';
import type { Contents } from './saved.js';

/** Starting a thread takes about as long as this many members. */
const MEMBERS_WORTH_A_THREAD = 512;

async function keysOfMembers(secret: Uint8Array, batches: Batch[], digests: Uint8Array, job: Job): Promise<Uint8Array> {
  const total = digests.length / sha256.size;
  const worker = { from: import.meta.url, file: 'private-worker.js', name: 'memberKeys' };
  const worthThreads = total / MEMBERS_WORTH_A_THREAD;
  const threads = job.threads ?? (worthThreads < 1 ? 1 : undefined);
  function* groups(): Generator<{ secret: Uint8Array; members: Uint8Array[] }> {
    for (const members of withoutRepeats(batches, digests, MEMBERS_PER_TASK)) yield { secret, members };
  }
  const keys = new Uint8Array(total * KEY_SIZE);
  let done = 0;
  function collect(run: Uint8Array): void {
    keys.set(run, done * KEY_SIZE);
    done += run.length / KEY_SIZE;
    if (run.length > 0) job.onProgress?.({ phase: 'outputs', done, total });
    run.fill(0);
  }
  try {
    await runTasks({ ...memberKeys, worker, worthThreads }, groups(), collect, { threads, signal: job.signal });
    return keys;
  } catch (error) {
    keys.fill(0);
    throw error;
  }
}

export async function buildContents(
  secret: Uint8Array,
  members: Values,
  asked: number | undefined,
  job: Job,
): Promise<Contents> {
  const quietly = { signal: job.signal };
  const batches: Batch[] = [];
  const digests = await runInTurns(
    sortedDigests(members, (batch) => batches.push(batch)),
    quietly,
  );
  const runs: Uint8Array[] = [];
  try {
    const count = digests.length / sha256.size;
    const capacity = capacityFor(count, asked);
    const fingerprint = await runInTurns(fingerprintOf(secret, digests), quietly);
    runs.push(await keysOfMembers(secret, batches, digests, job));
    runs.push(...(await runInTurns(fillerKeys(secret, capacity - count), quietly)));
    return { secret, fingerprint, keys: await runInTurns(sortKeys(runs, KEY_SIZE), job) };
  } finally {
    // Until they are sorted together, the runs tell members from fillers.
    for (const bytes of [digests, ...runs]) bytes.fill(0);
  }
}
