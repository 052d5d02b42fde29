// Threads of `node:worker_threads`, which Deno and Bun have too.
import { lacksPermission, nodeModule } from '../platform.js';
import type { Thread, ThreadEvents } from './messages.js';

type Threads = typeof import('node:worker_threads');

export function mayStartNodeThreads(): boolean {
  try {
    return nodeModule('worker_threads') !== undefined && process.permission?.has('worker') !== false;
  } catch {
    // Cloudflare's workerd has both, as stubs that throw.
    return false;
  }
}

/** The URL of a file beside a module, if it is there and may be read: a bundle usually leaves it behind. */
export function findWorkerFile(file: string, moduleUrl: string | undefined): string | undefined {
  if (!moduleUrl?.startsWith('file:')) return undefined;
  try {
    const url = new URL(file, moduleUrl);
    const path = nodeModule<typeof import('node:url')>('url')?.fileURLToPath(url.href);
    if (lacksPermission({ name: 'read', path })) return undefined;
    return nodeModule<typeof import('node:fs')>('fs')?.existsSync(url) ? url.href : undefined;
  } catch {
    // Node's permission model.
    return undefined;
  }
}

export function startNodeThread(url: string, { onMessage, onEnd }: ThreadEvents): Thread {
  const { Worker: NodeWorker } = nodeModule<Threads>('worker_threads') as Threads;
  // The process's own flags could break a worker. Those in NODE_OPTIONS stay, since a loader may be among them. With
  // --input-type there, Node refuses to start from a file, but not from text that imports it.
  const program = new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(url)};`)}`);
  const worker = new NodeWorker(program, { execArgv: [] });
  worker.on('message', onMessage);
  worker.on('error', (error: Error) => onEnd(error?.message));
  worker.on('exit', (status: number) => onEnd(`it exited with status ${status}`));
  return {
    post: (packet, transfer) => worker.postMessage(packet, transfer),
    hold: (isHeld) => void (isHeld ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
