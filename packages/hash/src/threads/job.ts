// What all long work has in common: threads, progress, abort, and leaving the event loop room to run.
import { MerkleError } from '../errors.js';
import { checkOptions, checkWhole, isFunction, JOB_OPTIONS } from '../options.js';
import { threadsOfMachine } from './machine.js';
import { mayStartNodeThreads } from './node-thread.js';
import { hasWebWorkers } from './web-thread.js';

export interface Progress {
  phase: string;
  done: number;
  /** While an iterable of unknown length is being read, this is what has been read so far. */
  total: number;
}

export interface Job {
  /** The most threads to use; by default as many as the work and the machine are good for. 1 is the calling thread. */
  threads?: number;
  onProgress?(progress: Progress): void;
  /** On abort, the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

const MOST_THREADS = 256;
const TURN_MILLISECONDS = 10;

/** How many threads a job can have here. Throws if it asks for nonsense, or has been aborted. */
export function threadsFor({ threads, signal }: Job): number;
export function threadsFor(job: Job): number {
  checkOptions(job ?? null, JOB_OPTIONS);
  const { threads, signal, onProgress } = job;
  if ((onProgress && !isFunction(onProgress)) || (signal && !isFunction(signal.throwIfAborted))) {
    throw new MerkleError('invalid-option', 'onProgress must be a function, and signal an AbortSignal.');
  }
  if (threads !== undefined) checkWhole('invalid-threads', 'threads', threads, 1, MOST_THREADS);
  signal?.throwIfAborted();
  if (threads === 1 || !(mayStartNodeThreads() || hasWebWorkers())) return 1;
  return threads ?? Math.min(threadsOfMachine(), MOST_THREADS);
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (globalThis.setImmediate) return void globalThis.setImmediate(resolve);
    // Cloudflare's workerd, at an older compatibility date.
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    // Browsers slow timers down, most of all in a hidden tab, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Await the result between short steps of work: it lets the event loop run now and then, and throws on abort. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let turnStart = performance.now();
  return async (): Promise<void> => {
    if (performance.now() - turnStart > TURN_MILLISECONDS) {
      await nextTurn();
      turnStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Long work is written once, as a generator that pauses now and then, and is run either way. */
export type Steps<Result> = Generator<Progress | undefined, Result>;

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function runInTurns<Result>(steps: Steps<Result>, { onProgress, signal }: Job): Promise<Result> {
  const pause = pacer(signal);
  try {
    for (;;) {
      await pause();
      const step = steps.next();
      if (step.done) return step.value;
      if (step.value) onProgress?.(step.value);
    }
  } catch (error) {
    // Lets the work clean up.
    steps.throw(error);
    throw error;
  }
}
