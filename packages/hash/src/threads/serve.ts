// A worker's side of the pool.
import { setBackend } from '../backends/choice.js';
import { MerkleError } from '../errors.js';
import { type Packet, pack, type Reply, type Request, unpack, wipe } from './messages.js';
import type { Task } from './tasks.js';
import { isWebWorker } from './web-thread.js';

type Tasks = Record<string, Task<never, unknown>>;
/** Gives `undefined` where the module cannot be loaded. */
type Load = (url: string) => Promise<Tasks | undefined>;

async function answer({ url, name, backend, input, ended }: Request, load: Load): Promise<Reply> {
  if (ended && Atomics.load(ended, 0)) return { output: undefined };
  try {
    const tasks = await load(url);
    if (!tasks) return { unavailable: true };
    if (!tasks[name]) throw new Error(`${url} exports no task named ${name}.`);
    setBackend(backend);
    return { output: tasks[name].run(input as never) };
  } catch (error) {
    if (error instanceof MerkleError) return { message: error.message, code: error.code, details: error.details };
    return { message: error instanceof Error ? error.message : String(error) };
  }
}

/** Greets the pool, and gives the listener for its messages. */
export function serve(post: (packet: Packet, transfer: ArrayBuffer[]) => void, load: Load): (packet: unknown) => void {
  post(...pack({ ready: true }));
  // Replies must keep the order of the requests, even while a module loads.
  let previous = Promise.resolve();
  return (packet) => {
    const request = unpack<Request>(packet);
    if (!request) return;
    previous = previous.then(async () => {
      const reply = await answer(request, load);
      post(...pack(reply));
      wipe([request.input, reply]);
    });
  };
}

/** Makes a worker's file the program of a Web Worker that runs these tasks. Anywhere else it does nothing. */
export function serveTasks(tasks: Record<string, Task<never, unknown>>): void {
  if (!isWebWorker()) return;
  const listener = serve(
    (packet, transfer) => postMessage(packet, { transfer }),
    async () => tasks,
  );
  addEventListener('message', ({ data }) => listener(data));
}
