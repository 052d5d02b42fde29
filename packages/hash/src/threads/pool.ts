// The one pool of worker threads. Jobs that run at once share its workers, so they never start more than one would.
import type { Worker } from 'node:worker_threads';
import { MerkleError } from '../errors.js';
import { nodeModule } from '../platform.js';
import { forTransfer, type Reply, type Request } from './messages.js';

const IDLE_MILLISECONDS = 5000;

const pool: PooledWorker[] = [];

/** The URL of a file beside a module, if it is there: a bundle usually leaves it behind. */
export function findWorkerFile(file: string, moduleUrl: string | undefined): string | undefined {
  if (!moduleUrl?.startsWith('file:')) return undefined;
  const url = new URL(file, moduleUrl);
  return nodeModule<typeof import('node:fs')>('fs')?.existsSync(url) ? url.href : undefined;
}

export class PooledWorker {
  readonly #thread: Worker;
  readonly #pending: { resolve(output: unknown): void; reject(error: unknown): void }[] = [];
  #idleTimer: NodeJS.Timeout | undefined;
  #failure: MerkleError | undefined;

  constructor(thread: Worker) {
    this.#thread = thread;
    thread.on('message', (reply: Reply) => this.#receive(reply));
    thread.on('error', (error: Error) => this.#stop(error.message));
    thread.on('exit', (status: number) => this.#stop(`it exited with status ${status}`));
    this.#rest();
  }

  /** Requests are answered in order. The input has been copied when this returns. */
  ask(request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#thread.postMessage(...forTransfer(request));
      this.#pending.push({ resolve, reject });
      clearTimeout(this.#idleTimer);
      this.#thread.ref();
    });
  }

  #receive(reply: Reply): void {
    const pending = this.#pending.shift();
    if (this.#pending.length === 0) this.#rest();
    if ('output' in reply) pending?.resolve(reply.output);
    else pending?.reject(new MerkleError(reply.code ?? 'worker-failed', reply.message));
  }

  /** An idle worker does not keep the process alive, and in time gives its memory back. */
  #rest(): void {
    this.#thread.unref();
    this.#idleTimer = setTimeout(() => this.#stop('it was idle'), IDLE_MILLISECONDS).unref();
  }

  #stop(reason: string): void {
    if (this.#failure) return;
    this.#failure = new MerkleError(
      'worker-failed',
      `A worker thread stopped: ${reason}. Try again, or with threads: 1.`,
    );
    pool.splice(pool.indexOf(this), 1);
    void this.#thread.terminate();
    for (const pending of this.#pending.splice(0)) pending.reject(this.#failure);
  }
}

/** Starts workers until the pool has one at `position`. Throws where threads cannot be started. */
export function workerAt(position: number): PooledWorker {
  while (pool.length <= position) {
    const url = findWorkerFile('threads-worker.js', import.meta.url);
    const threads = nodeModule<typeof import('node:worker_threads')>('worker_threads');
    if (!url || !threads) throw new MerkleError('worker-failed', 'Worker threads cannot be started here.');
    // The process's own flags, such as --input-type, would break a worker.
    pool.push(new PooledWorker(new threads.Worker(new URL(url), { execArgv: [] })));
  }
  return pool[position];
}

export function canStartWorkers(): boolean {
  try {
    return workerAt(0) !== undefined;
  } catch {
    // A bundle without the worker's file, or Node's permission model.
    return false;
  }
}
