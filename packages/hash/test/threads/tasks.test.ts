import { threadId } from 'node:worker_threads';
import { setBackend } from '@x/hash';
import { runTasks } from '@x/hash/threads';
import { expect, onTestFinished, test } from 'vitest';
import { failure, range, runModule, suiteBackend } from '../../../../presets/testing.js';
import { probe } from '../fixtures/tasks.js';

async function outputsOf(inputs, job, task = probe) {
  const outputs = [];
  await runTasks(task, inputs, (output, index) => outputs.push({ ...output, index }), job);
  return outputs.sort((left, right) => left.index - right.index);
}
const threadsOf = (outputs) => [...new Set(outputs.map((output) => output.threadId))];
const blanks = (count) => range(count).map(() => ({}));

test('spreads inputs over the threads asked for, and leaves them unchanged', async () => {
  const inputs = range(20).map((at) => ({ bytes: Buffer.from([at]) }));
  const outputs = await outputsOf(inputs, { threads: 2 });
  expect(outputs.map(({ doubled }) => doubled[0])).toEqual(range(20).map((at) => 2 * at));
  expect(inputs.map(({ bytes }) => bytes[0])).toEqual(range(20));
  expect(threadsOf(outputs)).toHaveLength(2);
  expect(threadsOf(outputs)).not.toContain(threadId);
});

test('jobs that run at once share the workers', async () => {
  const outputs = await Promise.all(range(5).map(() => outputsOf(blanks(9), { threads: 2 })));
  expect(threadsOf(outputs.flat())).toHaveLength(2);
});

test('stays on this thread with one thread, one input or no worker file', async () => {
  const bundled = { ...probe, worker: { ...probe.worker, file: 'left-behind.js' } };
  expect(threadsOf(await outputsOf(blanks(4), { threads: 1 }))).toEqual([threadId]);
  expect(threadsOf(await outputsOf(blanks(1), { threads: 2 }))).toEqual([threadId]);
  expect(threadsOf(await outputsOf(blanks(4), { threads: 2 }, bundled))).toEqual([threadId]);
});

test('workers use the back end that was chosen', async () => {
  onTestFinished(() => setBackend(suiteBackend));
  setBackend('js');
  expect((await outputsOf(blanks(2), { threads: 2 })).map(({ backend }) => backend)).toEqual(['js', 'js']);
});

test("an error keeps its code and details, a worker's death rejects, and the pool goes on", async () => {
  await expect(outputsOf([{}, { fail: 'my-code' }], { threads: 2 })).rejects.toEqual(failure('my-code'));
  await expect(outputsOf([{}, { fail: 'my-code' }], { threads: 2 })).rejects.toMatchObject({ details: { index: 7 } });
  await expect(outputsOf([{}, { fail: 'exit' }, {}], { threads: 2 })).rejects.toEqual(failure('worker-failed'));
  expect(await outputsOf(blanks(8), { threads: 2 })).toHaveLength(8);
});

test.each([1, 2])('an abort on %i threads rejects with its reason, and closes the inputs', async (threads) => {
  const controller = new AbortController();
  let closed = false;
  function* endless() {
    try {
      for (;;) yield {};
    } finally {
      closed = true;
    }
  }
  // A timer fires only if the event loop gets its turns.
  setTimeout(() => controller.abort('enough'), 30);
  await expect(runTasks(probe, endless(), () => {}, { threads, signal: controller.signal })).rejects.toBe('enough');
  await expect.poll(() => closed).toBe(true);
});

test('an abort drops the inputs that wait at the workers', async () => {
  const controller = new AbortController();
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const inputs = range(200).map(() => ({ counter }));
  const job = { threads: 2, signal: controller.signal };
  await expect(runTasks({ ...probe, queued: 100 }, inputs, () => controller.abort('enough'), job)).rejects.toBe(
    'enough',
  );
  // Workers answer in order, so nothing of the first job is left after this.
  await outputsOf(blanks(4), { threads: 2 });
  expect(counter[0]).toBeLessThan(100);
});

test.each([0, 1.5, 257, '2'])('refuses %j threads', async (threads) => {
  await expect(outputsOf([], { threads })).rejects.toEqual(failure('invalid-threads'));
});

test('an idle pool does not keep the process alive', () => {
  const printed = runModule(
    import.meta.url,
    `
    import { runTasks } from '@x/hash/threads';
    import { probe } from '../fixtures/tasks.js';
    await runTasks(probe, [{}, {}], ({ threadId }) => console.log(threadId > 0), { threads: 2 });
    setTimeout(() => console.log('still alive'), 3000).unref();`,
  );
  expect(printed).toBe('true\ntrue');
});
