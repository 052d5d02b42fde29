import { handler, Log, LogClient, memoryStore, mirror, verifyFork } from '@x/log';
import { directoryStore } from '@x/log/node';
import { expect, test } from 'vitest';
import { failure, scratchFolder, utf8 } from '../../../../presets/testing.js';
import { altered, entriesOf, listedStore, logOf, modelTree, numbered, policy, privateKey, witness } from '../model.js';

const published = async (store) => [...(await store.files())].filter(([path]) => !path.startsWith('.'));
const sourceOf = async (entries) => (await logOf(entries)).store;
const forked = (size, at) => numbered(size).with(at, 'rewritten');
const audited = async (store) => (await new LogClient(store, policy).audit()).size;

function watched(source) {
  const paths = [];
  return { paths, read: (path) => paths.push(path) && source.read(path) };
}

/** A store that dies at its change number `last`, when a write is half done. */
function dying(store, last) {
  let changes = 0;
  const step =
    (name) =>
    async (...args) => {
      if (changes++ < last) return store[name](...args);
      if (name === 'write' && changes === last + 1) await store.write(args[0].filter((_, at) => at % 3 > 0));
      throw new Error('killed');
    };
  return { ...store, write: step('write'), swap: step('swap'), remove: step('remove') };
}

test('at every size, the copy has the files that a writer would have made', async () => {
  const { store: source, log } = await logOf();
  const copy = listedStore();
  let size = 0;
  for (const next of [0, 1, 1, 255, 256, 257, 1000, 65_535, 65_536, 65_537, 66_000]) {
    await log.append(numbered(next, size));
    size = next;
    expect(await mirror(source, copy, policy)).toEqual(log.head);
    const hex = (files) => files.map(([path, bytes]) => `${path} ${Buffer.from(bytes).toString('hex')}`);
    expect(hex(await published(copy))).toEqual(hex(await published(source)));
  }
});

test('a later run fetches only what is new, and a writer can go on from the copy', async () => {
  const { store, log } = await logOf(numbered(1000));
  const copy = directoryStore(scratchFolder());
  const answer = handler(store);
  await mirror('http://log', copy, { ...policy, fetch: (url, init) => answer(new Request(url, init)) });
  const source = watched(store);
  await mirror(source, copy, policy);
  expect(source.paths).toEqual(['checkpoint']);
  await log.append(numbered(1100, 1000));
  await mirror(source, copy, policy);
  expect(source.paths.filter((path) => /\/00[012]$/.test(path))).toEqual([]);
  const { receipt } = await (await Log.open(copy, { privateKey })).add('entry 1100');
  expect(receipt).toBe(modelTree(numbered(1101)).receipt(1100, 1101));
  // The old place is now behind, and changes nothing.
  expect([(await mirror(store, copy, policy)).size, await audited(copy)]).toEqual([1101, 1101]);
});

test.each([3, 600, 700, 2000])('a fork of %i entries is refused with evidence, and changes nothing', async (size) => {
  const copy = listedStore();
  await mirror(await sourceOf(numbered(700)), copy, policy);
  const before = await copy.files();
  const error = await mirror(await sourceOf(forked(size, 2)), copy, policy).catch((thrown) => thrown);
  expect([error.code, verifyFork(error.evidence, policy)]).toEqual(['fork', true]);
  expect(await copy.files()).toEqual(before);
});

test('no damaged file of the source gets into the copy', async () => {
  const source = await sourceOf(numbered(600));
  const files = new Map(await published(source));
  for (const [path, bytes] of files) {
    const copy = listedStore();
    const damaged = altered(source, { [path]: bytes.with(5, bytes[5] ^ 1) });
    const code = path === 'checkpoint' ? 'bad-signature' : 'damaged-tile';
    await expect(mirror(damaged, copy, policy), path).rejects.toEqual(failure(code));
    expect(await published(copy)).toEqual([]);
    await mirror(source, copy, policy);
    expect(new Map(await published(copy))).toEqual(files);
  }
});

test.each([0, 300])('a run from %i entries may be killed at any step', async (start) => {
  const [old, source, grown] = await Promise.all([start, 1000, 1300].map((size) => sourceOf(numbered(size))));
  for (let last = 0; last < 5; last++) {
    const copy = listedStore();
    if (start > 0) await mirror(old, copy, policy);
    await mirror(source, dying(copy, last), policy).catch((error) => expect(error.message).toBe('killed'));
    if (await copy.read('checkpoint')) expect([start, 1000]).toContain(await audited(copy));
    if (last > 0)
      await expect(mirror(await sourceOf(forked(1100, 900)), copy, policy)).rejects.toEqual(failure('fork'));
    const counted = watched(grown);
    await mirror(counted, copy, policy);
    if (last > 1) expect(counted.paths).not.toContain('tile/entries/002');
    await (await Log.open(copy, { privateKey })).append(['entry 1300']);
    expect(await entriesOf(new LogClient(copy, policy))).toEqual(numbered(1301));
  }
});

test('after a killed run, an older checkpoint from a cache does not leave tiles past the copy', async () => {
  const { store, checkpoints } = await logOf(numbered(300), numbered(1000, 300));
  const copy = memoryStore();
  await expect(mirror(store, dying(copy, 1), policy)).rejects.toThrow('killed');
  expect((await mirror(altered(store, { checkpoint: utf8(checkpoints[0]) }), copy, policy)).size).toBe(1000);
  expect((await Log.open(copy, { privateKey })).head.size).toBe(1000);
});

test('of runs that overlap, those of one history succeed', async () => {
  const copy = memoryStore();
  const sources = await Promise.all([numbered(700), forked(900, 600), numbered(1000)].map(sourceOf));
  const ends = await Promise.allSettled(sources.map((source) => mirror(source, copy, policy)));
  expect(ends.map(({ reason }) => reason?.code)).toEqual([undefined, 'fork', undefined]);
  expect(await audited(copy)).toBe(1000);
});

test('a place that is in other use is refused', async () => {
  const source = await sourceOf(numbered(10));
  const other = memoryStore();
  await Log.create(other, { privateKey, origin: 'example.com/other' });
  await expect(mirror(source, other, policy)).rejects.toEqual(failure('log-exists'));
  const remains = await sourceOf(['other']);
  await remains.remove('checkpoint');
  await expect(mirror(source, remains, policy)).rejects.toEqual(failure('log-exists'));
  const written = await sourceOf(numbered(5));
  const writer = await Log.open({ ...written, write: () => Promise.reject(new Error('full')) }, { privateKey });
  await expect(writer.append(['placed'])).rejects.toEqual(failure('append-unfinished'));
  await expect(mirror(source, written, policy)).rejects.toEqual(failure('store-in-use'));
  const restored = await sourceOf(numbered(5));
  await restored.write([['tile/0/000.p/10', new Uint8Array(320)]]);
  await expect(mirror(source, restored, policy)).rejects.toEqual(failure('damaged-log'));
  await expect(mirror(memoryStore(), memoryStore(), policy)).rejects.toEqual(failure('no-log'));
  await expect(mirror(source, memoryStore(), policy, { sigal: 1 })).rejects.toEqual(failure('invalid-option'));
});

test('the copy survives a new witness in the policy, and takes the cosignature', async () => {
  const [source, copy, model] = [await sourceOf(numbered(5)), memoryStore(), modelTree(numbered(5))];
  await mirror(source, copy, policy);
  const { key, line } = witness('witness.example', 1);
  const stricter = { ...policy, witnesses: { keys: [key], quorum: 1 } };
  await expect(mirror(source, copy, stricter)).rejects.toEqual(failure('no-quorum'));
  const checkpoint = utf8(model.checkpoint(5) + line(model.body(5)));
  await mirror(altered(source, { checkpoint }), copy, stricter);
  expect(await copy.read('checkpoint')).toEqual(checkpoint);
  // The copy is a witnessed log now, and so is a copy of it, whatever the policy.
  const second = memoryStore();
  await mirror(copy, second, policy);
  for (const store of [copy, second])
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('policy-needed'));
});
