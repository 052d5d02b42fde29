// The program of every thread in the pool. It loads each package's tasks when it is first asked for them.
import { parentPort } from 'node:worker_threads';
import { setBackend } from '../backends/choice.js';
import { MerkleError } from '../errors.js';
import { forTransfer, type Reply, type Request, wipe } from './messages.js';
import type { Task } from './tasks.js';

const modules = new Map<string, Promise<Record<string, Task<unknown, unknown>>>>();

async function answer({ url, name, backend, input, ended }: Request): Promise<Reply> {
  if (Atomics.load(ended, 0)) return { output: undefined };
  try {
    if (!modules.has(url)) modules.set(url, import(url));
    const task = (await modules.get(url))?.[name];
    if (!task) throw new Error(`${url} exports no task named ${name}.`);
    setBackend(backend);
    return { output: task.run(input) };
  } catch (error) {
    if (error instanceof MerkleError) return { message: error.message, code: error.code };
    return { message: error instanceof Error ? error.message : String(error) };
  }
}

// Replies must keep the order of the requests, even while a module loads.
let previous = Promise.resolve();
parentPort?.on('message', (request: Request) => {
  previous = previous.then(async () => {
    const reply = await answer(request);
    parentPort?.postMessage(...forTransfer(reply));
    wipe([request.input, reply]);
  });
});
