// What programs/jobs.js must give everywhere: the root of a plain model, and the keys that one thread of Node makes.
import { modelRoot } from '../../apps/cli/test/harness.js';
import { lines, runJobs } from './programs/jobs.js';

export const KEYS_AND_SETS = ['iota', 'lms', 'mss', 'privateSet'];
export const ALL_JOBS = ['tree', ...KEYS_AND_SETS];

let onOneThread;

export async function expectedReport(onThreads, backend = 'wasm') {
  onOneThread ??= runJobs({ threads: 1 }).then(({ results: { iota, lms } }) => ({ iota, lms, tree: modelRoot(lines) }));
  const results = { ...(await onOneThread), mss: [true, false], privateSet: [true, true, true, false] };
  return { backend, onThreads, results };
}
