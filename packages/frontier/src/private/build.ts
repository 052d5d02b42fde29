// From a list to all that a private set keeps.
import { type Job, sha256, type Values } from '@x/hash';
import type { Batch } from '@x/hash/internal';
import { runInTurns, runTasks } from '@x/hash/threads';
import { sortKeys } from '../hashed/sort-keys.js';
import { capacityFor } from './capacity.js';
import { KEY_SIZE, MEMBERS_PER_TASK, memberKeys, writeFillerKeys } from './keys.js';
import { fingerprintOf, sortedDigests, withoutRepeats } from './members.js';
import type { Contents } from './saved.js';
import { startInBrowser } from './start-in-browser.js';

/** Starting a thread takes about as long as this many members. */
const MEMBERS_WORTH_A_THREAD = 512;
const PROGRESS_REPORTS = 256;

/** Takes the share of the work that is done. Reports end up in logs, so they are the same for every number of members. */
function reporterOf(capacity: number, { onProgress }: Job): (share: number) => void {
  const reports = Math.min(PROGRESS_REPORTS, capacity);
  let made = 0;
  return (share) => {
    while (made < Math.floor(share * reports)) {
      made++;
      onProgress?.({ phase: 'outputs', done: Math.floor((made * capacity) / reports), total: capacity });
    }
  };
}

/** Writes them at the front of `keys`, which has a place for each of the capacity. */
async function writeMemberKeys(
  secret: Uint8Array,
  batches: Batch[],
  digests: Uint8Array,
  keys: Uint8Array,
  job: Job,
): Promise<void> {
  const total = digests.length / sha256.size;
  const worker = { from: import.meta.url, file: 'private-worker.js', name: 'memberKeys', startInBrowser };
  const worthThreads = total / MEMBERS_WORTH_A_THREAD;
  const threads = job.threads ?? (worthThreads < 1 ? 1 : undefined);
  function* groups(): Generator<{ secret: Uint8Array; members: Uint8Array[] }> {
    for (const members of withoutRepeats(batches, digests, MEMBERS_PER_TASK)) yield { secret, members };
  }
  const report = reporterOf(keys.length / KEY_SIZE, job);
  let done = 0;
  function collect(run: Uint8Array): void {
    keys.set(run, done * KEY_SIZE);
    done += run.length / KEY_SIZE;
    run.fill(0);
    report(done / total);
  }
  await runTasks({ ...memberKeys, worker, worthThreads }, groups(), collect, { threads, signal: job.signal });
  report(1);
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
  let unsorted: Uint8Array | undefined;
  try {
    const count = digests.length / sha256.size;
    // One run for members and fillers, or the progress of sorting would show where the members end.
    unsorted = new Uint8Array(capacityFor(count, asked) * KEY_SIZE);
    const fingerprint = await runInTurns(fingerprintOf(secret, digests), quietly);
    await writeMemberKeys(secret, batches, digests, unsorted, job);
    await runInTurns(writeFillerKeys(secret, unsorted.subarray(count * KEY_SIZE)), quietly);
    return { secret, fingerprint, keys: await runInTurns(sortKeys([unsorted], KEY_SIZE), job) };
  } finally {
    // These confirm guesses, and tell members from fillers.
    digests.fill(0);
    unsorted?.fill(0);
  }
}
