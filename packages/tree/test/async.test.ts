import { fromNoble, sha256 } from '@x/hash';
import { caesar, MerkleTree, rfc6962 } from '@x/tree';
import { expect, test } from 'vitest';
import { failure, hex, range, seededBytes, withSlowTests } from '../../../presets/testing.js';
import { models, modelTree, onEachBackend } from './model.js';
import { inNewProcess } from './script.js';

const COUNT = 2 ** 15 + 3;
const flat = (valueSize = 32) => ({ data: new Uint8Array(DATA.subarray(0, COUNT * valueSize)), valueSize });
const DATA = seededBytes(COUNT * 32);

onEachBackend(() => {
  test.each(models)('$title: small trees equal the model', async (model) => {
    for (const size of [model.least, 2, 37]) {
      const tree = await MerkleTree.createAsync(model.values(size), { scheme: model.scheme, threads: 2 });
      expect(tree.head).toEqual({ root: modelTree(model, model.values(size)).root, size });
    }
  });
});

test.each(models)('$title: a large tree is the same on threads', async ({ scheme }) => {
  const values = flat(scheme.valueSize);
  const indices = [COUNT - 1, ...range(64).map((at) => at * 509)];
  const tree = await MerkleTree.createAsync(values, { scheme, threads: 3 });
  const expected = MerkleTree.create(values, { scheme });
  expect(tree.head).toEqual(expected.head);
  expect(tree.proveBatch(indices).path.map(hex)).toEqual(expected.proveBatch(indices).path.map(hex));
  expect(Buffer.compare(values.data, flat(scheme.valueSize).data)).toBe(0);
});

test.runIf(withSlowTests).each(models)(
  '$title: a tree too large to store every level has the nodes of the model',
  async (model) => {
    const { scheme } = model;
    const size = 2 ** 16 + 5;
    const valueSize = scheme.valueSize ?? 9;
    const data = seededBytes(size * valueSize);
    const expected = modelTree(
      model,
      range(size).map((at) => data.subarray(at * valueSize, (at + 1) * valueSize)),
    );
    const indices = [0, 4099, size - 6, size - 2, size - 1];
    const async = (threads) => MerkleTree.createAsync({ data, valueSize }, { scheme, threads });
    for (const tree of [MerkleTree.create({ data, valueSize }, { scheme }), await async(1), await async(2)]) {
      expect(tree.root).toEqual(expected.root);
      for (const index of indices) expect(tree.prove(index).path).toEqual(expected.path([index]));
    }
  },
);

test('workers do the work, and the process then ends by itself', async () => {
  const { replies, root, expected } = await inNewProcess(`
    const replies = [];
    process.on('worker', (worker) => {
      const at = replies.push(0) - 1;
      worker.on('message', (message) => (replies[at] += message.has('output')));
    });
    const lines = Array.from({ length: 100_000 }, (_, index) => 'line ' + index);
    const { root } = await MerkleTree.createAsync(lines, { threads: 2 });
    return { replies, root, expected: MerkleTree.create(lines).root };`);
  expect(replies).toHaveLength(2);
  expect(Math.min(...replies)).toBeGreaterThan(0);
  expect(hex(root)).toBe(hex(expected));
});

test.runIf(withSlowTests)('trees that were built on threads are freed once dropped', async () => {
  const growth = await inNewProcess(`
    const values = { data: new Uint8Array(2 ** 26), valueSize: 32 };
    const scheme = { name: 'plain', hash: MerkleTree.create([]).scheme.hash, valueSize: 32, odd: 'promote' };
    const before = process.memoryUsage.rss();
    for (let built = 0; built < 16; built++) await MerkleTree.createAsync(values, { scheme, threads: 2 });
    return process.memoryUsage.rss() - before;`);
  // All of them together take 1,340 MB.
  expect(growth).toBeLessThan(900e6);
});

test('a hash that only borrows a built-in name is not swapped for it in a worker', async () => {
  const reversed = Object.assign((data) => sha256.digest(data).reverse(), {
    outputLen: 32,
    blockLen: 64,
    create: () => {
      const state = sha256.create();
      const stream = { update: (data) => state.update(data) && stream, digest: () => state.digest().reverse() };
      return stream;
    },
  });
  const scheme = rfc6962(fromNoble('sha256', reversed));
  const values = { data: DATA.subarray(0, 70_000), valueSize: 1 };
  expect((await MerkleTree.createAsync(values, { scheme, threads: 2 })).root).toEqual(
    MerkleTree.create(values, { scheme }).root,
  );
});

test.each([1, 2])('progress on %i threads rises to its total, and the event loop runs', async (threads) => {
  const reports = [];
  let turned = false;
  setImmediate(() => {
    turned = true;
  });
  await MerkleTree.createAsync(flat(), { threads, onProgress: (report) => reports.push(report) });
  expect(turned).toBe(true);
  expect(reports.some(({ done, total }) => done > 0 && done < total)).toBe(true);
  for (const phase of new Set(reports.map((report) => report.phase))) {
    const own = reports.filter((report) => report.phase === phase);
    const counts = own.map(({ done }) => done);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(new Set(own.map(({ total }) => total))).toEqual(new Set([counts.at(-1)]));
  }
});

test.each([1, 2])('an abort on %i threads rejects with its reason, and later work is sound', async (threads) => {
  const reason = new Error('Enough.');
  await expect(MerkleTree.createAsync(['a'], { threads, signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  const controller = new AbortController();
  let reportsAfter = 0;
  function onProgress({ done }) {
    if (controller.signal.aborted) reportsAfter++;
    if (done > 0) controller.abort(reason);
  }
  await expect(MerkleTree.createAsync(flat(), { threads, signal: controller.signal, onProgress })).rejects.toBe(reason);
  expect((await MerkleTree.createAsync(flat(), { threads })).root).toEqual(MerkleTree.create(flat()).root);
  expect(reportsAfter).toBe(0);
});

test('bad input rejects', async () => {
  await expect(MerkleTree.createAsync([], { scheme: caesar() })).rejects.toEqual(failure('too-few-values'));
  for (const threads of [0, -1, 1.5])
    await expect(MerkleTree.createAsync(['a'], { threads })).rejects.toEqual(failure('invalid-threads'));
});
