// Which pool runs a task here. Node has one pool, whose workers import any task. A browser has one for each worker's
// file, since a bundler makes each into a whole program.
import { findWorkerFile, mayStartNodeThreads, startNodeThread } from './node-thread.js';
import { Pool } from './pool.js';
import { hasWebWorkers, webThread } from './web-thread.js';

interface TaskWorker {
  from: string;
  file: string;
  name: string;
  startInBrowser?(): object;
}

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
export function placementOf({ from, file, name, startInBrowser }: TaskWorker): Placement | undefined {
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
