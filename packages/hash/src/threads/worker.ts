// The program of every thread in Node's pool. It loads each package's tasks when it is first asked for them.
import { parentPort } from 'node:worker_threads';
import { serve } from './serve.js';
import type { Task } from './tasks.js';

type Loading = Promise<Record<string, Task<never, unknown>> | undefined>;

const modules = new Map<string, Loading>();

function load(url: string): Loading {
  // It may need a loader or a condition that only the main thread was given.
  const loading = modules.get(url) ?? import(url).catch(() => undefined);
  modules.set(url, loading);
  return loading;
}

parentPort?.on(
  'message',
  serve((packet, transfer) => parentPort?.postMessage(packet, transfer), load),
);
