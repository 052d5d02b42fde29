// Where threads start in spite of something, and where the calling thread has to stand in.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { range, scratchFolder } from '../../../../presets/testing.js';

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/** Runs nine tasks on two threads, after `before`, and gives the ids of the threads that did them. */
function threadsUsed({ before = '', flags = [], options = '' }) {
  const code = `const threads = process.getBuiltinModule('worker_threads');
    const { runTasks } = await import('@x/hash/threads');
    const { probe } = await import('../fixtures/tasks.js');
    ${before};
    const outputs = [];
    const inputs = Array.from({ length: 9 }, (_, at) => ({ bytes: Uint8Array.of(at) }));
    await runTasks(probe, inputs, ({ threadId, doubled }, at) => (outputs[at] = [threadId, ...doubled]), { threads: 2 });
    console.log(JSON.stringify(outputs));`;
  const printed = execFileSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    env: { ...process.env, NODE_OPTIONS: options },
    stdio: 'pipe',
  });
  const outputs = JSON.parse(printed);
  expect(outputs.map(([, doubled]) => doubled)).toEqual(range(9).map((at) => 2 * at));
  return [...new Set(outputs.map(([threadId]) => threadId))].sort();
}

function fileWith(code) {
  const file = join(scratchFolder(), 'file.cjs');
  writeFileSync(file, code);
  return file;
}
const preloadedInWorkers = (code) =>
  `--require ${JSON.stringify(fileWith(`const { parentPort, threadId } = require('node:worker_threads'); if (parentPort) { ${code} }`))}`;

test('threads run with --input-type in NODE_OPTIONS', () => {
  expect(threadsUsed({ options: '--input-type=module' })).toEqual([1, 2]);
});

test('threads run without SharedArrayBuffer', () => {
  expect(threadsUsed({ before: 'delete globalThis.SharedArrayBuffer' })).toEqual([1, 2]);
});

test("another module's messages on a worker's port are not taken for replies", () => {
  const options = preloadedInWorkers("parentPort.postMessage({ output: 'noise' }); parentPort.postMessage(null);");
  expect(threadsUsed({ options })).toEqual([1, 2]);
});

test('the calling thread does the work under the permission model', () => {
  expect(threadsUsed({ flags: [PERMISSION, '--allow-fs-read=*'] })).toEqual([0]);
});

test('the calling thread does the work where a preloaded module breaks every worker', () => {
  expect(threadsUsed({ options: preloadedInWorkers("process.chdir('.');") })).toEqual([0]);
});

test('the calling thread stands in for the one worker that does not start', () => {
  expect(threadsUsed({ options: preloadedInWorkers('if (threadId === 2) process.exit(1);') })).toEqual([0, 1]);
});

test('the calling thread does the work where a worker cannot load the task', () => {
  const from = pathToFileURL(fileWith("require('not-installed');")).href;
  const before = `probe.worker = { from: ${JSON.stringify(from)}, file: 'file.cjs', name: 'probe' }`;
  expect(threadsUsed({ before })).toEqual([0]);
});

test('after a start has failed, threads are tried again in a minute and not before', () => {
  const failOnce = `const { Worker } = threads;
    threads.Worker = class { constructor() { throw new Error('No threads now.'); } };
    await runTasks(probe, [{}, {}], () => {}, { threads: 2 });
    threads.Worker = Worker;`;
  expect(threadsUsed({ before: failOnce })).toEqual([0]);
  const later = 'const now = performance.now.bind(performance); performance.now = () => now() + 61_000';
  expect(threadsUsed({ before: failOnce + later })).toEqual([1, 2]);
});
