// A pool of worker threads. Jobs that run at once share its workers, so they never start more than one would.
import { MerkleError } from '../errors.js';
import { type Greeting, pack, type Reply, type Request, type StartThread, type Thread, unpack } from './messages.js';
import { findWorkerFile, mayStartNodeThreads, startNodeThread } from './node-thread.js';
import { hasWebWorkers, webThread } from './web-thread.js';

const IDLE_MILLISECONDS = 5000;
/** After a worker fails to start, no other is tried for this long. The cause may pass, as a network's or a limit's does. */
const RETRY_MILLISECONDS = 60_000;

/** `undefined` where no worker could take up the request. */
type Answer = { output: unknown } | undefined;

class PooledWorker {
  readonly #thread: Thread;
  readonly #onStop: (hadStarted: boolean) => void;
  readonly #pending: { resolve(answer: Answer): void; reject(error: unknown): void }[] = [];
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #hasStarted = false;
  #hasStopped = false;

  constructor(start: StartThread, onStop: (hadStarted: boolean) => void) {
    this.#onStop = onStop;
    this.#thread = start({ onMessage: (packet) => this.#receive(packet), onEnd: (reason) => this.#stop(reason) });
    this.#rest();
  }

  /** Requests are answered in order. */
  ask(request: Request): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.#thread.post(...pack(request));
      this.#pending.push({ resolve, reject });
      clearTimeout(this.#idleTimer);
      this.#thread.hold(true);
    });
  }

  #receive(packet: unknown): void {
    const reply = unpack<Reply | Greeting>(packet);
    if (!reply) return;
    this.#hasStarted = true;
    if ('ready' in reply) return;
    const pending = this.#pending.shift();
    if (this.#pending.length === 0) this.#rest();
    if ('message' in reply)
      pending?.reject(new MerkleError(reply.code ?? 'worker-failed', reply.message, { details: reply.details }));
    else pending?.resolve('output' in reply ? reply : undefined);
  }

  /** An idle worker does not keep the process alive, and in time gives its memory back. */
  #rest(): void {
    this.#thread.hold(false);
    this.#idleTimer = setTimeout(() => this.#stop('it was idle'), IDLE_MILLISECONDS);
    // A browser's timer is a number.
    this.#idleTimer.unref?.();
  }

  #stop(reason: string): void {
    if (this.#hasStopped) return;
    this.#hasStopped = true;
    this.#onStop(this.#hasStarted);
    this.#thread.stop();
    for (const { resolve, reject } of this.#pending.splice(0)) {
      if (!this.#hasStarted) resolve(undefined);
      else
        reject(
          new MerkleError('worker-failed', `A worker thread stopped: ${reason}. Try again, or with threads: 1.`, {
            details: { reason },
          }),
        );
    }
  }
}

class Pool {
  readonly #start: StartThread;
  readonly #workers: PooledWorker[] = [];
  #failedAt = -Infinity;

  constructor(start: StartThread) {
    this.#start = start;
  }

  /** False for a while after a worker has failed to start, unless others are running. */
  get isUsable(): boolean {
    return this.#workers.length > 0 || this.#mayGrow;
  }

  get #mayGrow(): boolean {
    return performance.now() - this.#failedAt > RETRY_MILLISECONDS;
  }

  /** Starts workers until there is one at `position`, or makes do with fewer. */
  async ask(position: number, request: Request): Promise<Answer> {
    while (this.#workers.length <= position && this.#mayGrow) this.#grow();
    return this.#workers.length > 0 ? this.#workers[position % this.#workers.length].ask(request) : undefined;
  }

  #grow(): void {
    try {
      const worker: PooledWorker = new PooledWorker(this.#start, (hadStarted) => {
        this.#workers.splice(this.#workers.indexOf(worker), 1);
        if (!hadStarted) this.#failedAt = performance.now();
      });
      this.#workers.push(worker);
    } catch {
      // A page's policy, a script of another origin, or a runtime that only pretends to have threads.
      this.#failedAt = performance.now();
    }
  }
}

// Which pool runs a task here. Node has one pool, whose workers import any task. A browser has one for each worker's
// file, since a bundler makes each into a whole program.

export interface Placement {
  pool: Pool;
  url: string;
  name: string;
}

let nodePool: Pool | undefined;
const webPools = /* @__PURE__ */ new Map<string, Pool>();

function usableNodePool(): Pool | undefined {
  if (!nodePool && mayStartNodeThreads()) {
    const url = findWorkerFile('threads-worker.js', import.meta.url);
    if (url) nodePool = new Pool((events) => startNodeThread(url, events));
  }
  return nodePool?.isUsable ? nodePool : undefined;
}

function usableWebPool(key: string, start: () => object): Pool | undefined {
  const pool = webPools.get(key) ?? new Pool((events) => webThread(start() as Worker, events));
  webPools.set(key, pool);
  return pool.isUsable ? pool : undefined;
}

/** `undefined` where the task has to stay on this thread. */
export function placementOf(
  from: string,
  file: string,
  name: string,
  startInBrowser?: () => object,
): Placement | undefined {
  if (hasWebWorkers()) {
    const pool = startInBrowser && usableWebPool(`${from} ${file}`, startInBrowser);
    return pool && { pool, url: file, name };
  }
  const pool = usableNodePool();
  const url = pool && findWorkerFile(file, from);
  return pool && url ? { pool, url, name } : undefined;
}

export function hasSharedMemoryThreads(): boolean {
  return typeof SharedArrayBuffer === 'function' && usableNodePool() !== undefined;
}
