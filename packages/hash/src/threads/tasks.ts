// Runs a function over many inputs: on the pool where there is one, and otherwise here, in turns.
import { chosenBackend } from '../backends/choice.js';
import { type Job, pacer, runInTurns, type Steps, threadsFor } from './job.js';
import { wipe } from './messages.js';
import { type Placement, placementOf } from './pool.js';

/** A function of plain data. A call should take some milliseconds: without threads, it holds the event loop. */
export interface Task<In, Out> {
  /** Where a worker finds the task: the export `name` of `file`, beside the module whose `import.meta.url` is `from`. */
  worker?: {
    from: string;
    file: string;
    name: string;
    /** Starts `file`, which calls `serveTasks`, as a Web Worker. Bundlers follow only `new Worker(new URL(…))`, written out. */
    startInBrowser?(): object;
  };
  /** How many inputs may wait at each worker. More keep it busy while this thread has work of its own. */
  queued?: number;
  /** How many threads the whole work is worth starting, where the job names no number. It is never held below two. */
  worthThreads?: number;
  run(input: In): Out;
  /** `run` with pauses, for a call that would hold the event loop too long. */
  steps?(input: In): Steps<Out>;
}

/** Each worker has its next input at hand while the reply to its last is on the way. */
const REQUESTS_IN_FLIGHT = 2;

function* resumed<In>(taken: IteratorResult<In>[], rest: Iterator<In>): Generator<[In, number], void> {
  let index = 0;
  for (let next = taken.shift(); next && !next.done; next = taken.shift() ?? rest.next()) yield [next.value, index++];
}

function runHere<In, Out>(task: Task<In, Out>, input: In, signal?: AbortSignal): Out | Promise<Out> {
  return task.steps ? runInTurns(task.steps(input), { signal }) : task.run(input);
}

async function runOnWorkers<In, Out>(
  task: Task<In, Out>,
  { pool, url, name }: Placement,
  inputs: Generator<[In, number], void>,
  onOutput: (output: Out, index: number) => void,
  threads: number,
  signal?: AbortSignal,
): Promise<void> {
  const ended = typeof SharedArrayBuffer === 'function' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  let hasEnded = false;
  const isOver = (): boolean => hasEnded || signal?.aborted === true;
  // Node hands over all waiting replies in one turn, and quick workers would keep that turn going.
  const pause = pacer(signal);
  // Drawing an input is work too, so the feeders go one at a time.
  let line: Promise<unknown> = Promise.resolve();
  const waitInLine = (): Promise<unknown> => (line = line.then(pause));
  // This thread stands in for a worker that could not start.
  const standIn = (input: In): Promise<unknown> =>
    (line = waitInLine().then(() => (isOver() ? undefined : runHere(task, input, signal))));
  // Leaving this loop, for any reason, closes the inputs for every other.
  async function feed(position: number): Promise<void> {
    await waitInLine();
    for (const [input, index] of inputs) {
      const answer = await pool.ask(position, { url, name, backend: chosenBackend(), input, ended });
      const output = answer ? answer.output : await standIn(input);
      // Only a worker's output is surely a copy.
      if (isOver()) return wipe(answer?.output);
      onOutput(output as Out, index);
      await waitInLine();
    }
  }
  let onAbort = (): void => {};
  try {
    await new Promise((resolve, reject) => {
      onAbort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      const length = threads * (task.queued ?? REQUESTS_IN_FLIGHT);
      const feeders = Array.from({ length }, (_, at) => feed(at % threads));
      Promise.all(feeders).then(resolve, reject);
    });
  } finally {
    hasEnded = true;
    if (ended) Atomics.store(ended, 0, 1);
    signal?.removeEventListener('abort', onAbort);
  }
}

/**
 * Gives `onOutput` each input's result, in any order. Inputs are drawn only as they are needed, and must stay as they are
 * until their result has come. A worker gets a copy of each typed array, and wipes it afterwards, unless the array is in
 * shared memory.
 */
export async function runTasks<In, Out>(
  task: Task<In, Out>,
  inputs: Iterable<In>,
  onOutput: (output: Out, index: number) => void,
  job: Job = {},
): Promise<void> {
  const threads = Math.min(threadsFor(job), job.threads ?? Math.max(2, Math.ceil(task.worthThreads ?? Infinity)));
  const rest = inputs[Symbol.iterator]();
  const taken = [rest.next()];
  if (!taken[0].done) taken.push(rest.next());
  const numbered = resumed(taken, rest);
  // One input is not worth a thread.
  const worker = threads > 1 && taken.length > 1 && !taken[1].done ? task.worker : undefined;
  const placement = worker && placementOf(worker.from, worker.file, worker.name, worker.startInBrowser);
  try {
    if (placement) {
      await runOnWorkers(task, placement, numbered, onOutput, threads, job.signal);
    } else {
      const pause = pacer(job.signal);
      for (const [input, index] of numbered) {
        onOutput(await runHere(task, input, job.signal), index);
        await pause();
      }
    }
  } finally {
    rest.return?.();
  }
  job.signal?.throwIfAborted();
}
