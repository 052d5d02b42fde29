// A browser's Web Workers.
import { nodeModule } from '../platform.js';
import type { Thread, ThreadEvents } from './messages.js';
import { type Packet, unpack } from './messages.js';

/** The download may stall, or the server may answer with a script that is not ours. */
const START_MILLISECONDS = 15_000;

/** Deno and Bun have both kinds of thread. Only Node's kind can be idle without keeping the process alive. */
const lacksNodeThreads = (): boolean => nodeModule('worker_threads') === undefined;

export const hasWebWorkers = (): boolean => typeof Worker === 'function' && lacksNodeThreads();
export const isWebWorker = (): boolean => 'DedicatedWorkerGlobalScope' in globalThis && lacksNodeThreads();

export function webThread(worker: Worker, { onMessage, onEnd }: ThreadEvents): Thread {
  // A worker that is still loading its chunks, as webpack's do, would lose messages. So they wait for its greeting.
  let waiting: [Packet, ArrayBuffer[]][] | undefined = [];
  const deadline = setTimeout(() => onEnd('it did not start'), START_MILLISECONDS);
  worker.onmessage = ({ data }: MessageEvent): void => {
    if (!unpack(data)) return;
    clearTimeout(deadline);
    for (const message of waiting ?? []) worker.postMessage(...message);
    waiting = undefined;
    onMessage(data);
  };
  worker.onerror = (event: ErrorEvent): void => {
    event.preventDefault();
    onEnd(event.message ?? 'its script did not load');
  };
  return {
    post: (...message) => void (waiting ? waiting.push(message) : worker.postMessage(...message)),
    hold(): void {},
    stop(): void {
      clearTimeout(deadline);
      worker.terminate();
      for (const [, copies] of waiting?.splice(0) ?? []) for (const copy of copies) new Uint8Array(copy).fill(0);
    },
  };
}
