import { generateKey, Log, LogClient, memoryStore, openCheckpoint, verifyReceipt } from '@x/log';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, fixture, range, utf8 } from '../../../../presets/testing.js';
import { entriesOf, modelTree, numbered, origin, privateKey, signed, sizeOf, text, witness } from '../model.js';
import { batchOf } from './batches.js';
import { expectOneHistory } from './history.js';
import { hanging, network, refusing } from './witnessed.js';

const signersOf = (note) => [...note.matchAll(/^— (\S+)/gm)].map(([, name]) => name);
const stored = async (store) => text(await store.read('checkpoint'));
const onPost = (answer) => (request, handle) => (request.method === 'POST' ? answer(request, handle) : handle(request));

async function copyOf(store) {
  const copy = memoryStore();
  await copy.write([...(await store.files())]);
  return copy;
}

test('every checkpoint and receipt has the quorum, for one request to each witness', async () => {
  const { create, policy, store, witnesses } = network(2, 'all');
  const log = await create();
  expect(openCheckpoint(await stored(store), policy).size).toBe(0);
  await log.append(numbered(300));
  const { receipt } = await log.add('entry 300');
  expect(verifyReceipt(receipt, 'entry 300', { ...policy, maxAge: 60 })).toBe(true);
  const model = modelTree(numbered(301));
  const proof = model.growth(300, 301).map((hash) => `${hash.toString('base64')}\n`);
  expect(witnesses[0].posts).toEqual([
    `old 0\n\n${model.checkpoint(0)}`,
    `old 0\n\n${model.checkpoint(300)}`,
    `old 300\n${proof.join('')}\n${model.checkpoint(301)}`,
  ]);
});

describe('without the quorum', () => {
  test('entries keep their place, and only their own call says so', async () => {
    const { create, open, policy, store, witnesses } = network(3, 'all');
    const log = await create();
    const before = await stored(store);
    witnesses[1].fault = refusing;
    witnesses[2].fault = () => new Response('\x1b[2J', { status: 404 });
    const errors = await Promise.all(['a', 'b'].map((entry) => log.add(entry).catch((error) => error)));
    const answers = ['cosigned', 'failed (ECONNREFUSED)', 'answered 404 (it does not know the log)'];
    for (const [index, error] of errors.entries()) {
      expect(error).toMatchObject({
        code: 'append-unfinished',
        details: { index, witnesses: answers.map((answer) => ({ answer })) },
      });
      expect(error.message).toContain(`a ${answers[0]}; b ${answers[1]}; c ${answers[2]}.`);
    }
    for (const call of [() => log.add('c'), () => log.append(['c']), () => log.append([]), () => log.refresh(), open]) {
      await expect(call()).rejects.toEqual(failure('no-quorum'));
    }
    await expect(log.append(['a', 'b'], { ifSize: 0 })).rejects.toEqual(failure('size-changed'));
    expect(await stored(store)).toBe(before);

    for (const one of witnesses) one.fault = undefined;
    expect(sizeOf(await log.refresh())).toBe(2);
    expect(await entriesOf(new LogClient(store, policy))).toEqual(['a', 'b']);
  });

  test('no log is created', async () => {
    const { create, store, witnesses } = network(1, 1);
    witnesses[0].fault = hanging;
    await expect(create({ witnessTimeout: 20 })).rejects.toThrow('a gave no answer within 20 ms');
    witnesses[0].fault = undefined;
    expect((await store.files()).size).toBe(0);
    await create();
  });

  const body = modelTree(['a']).body(1);
  test.each([
    ['nothing', () => ''],
    ["a stranger's line", () => witness('a', 1).line(body)],
    ["the log's own line", () => signed(body).split('\n\n')[1]],
    ['a line with another time', (line) => line.replace(/(?<= a .{12})./, (letter) => (letter === 'A' ? 'B' : 'A'))],
    ['too much', (line) => line + ' '.repeat(2 ** 20)],
  ])('an answer of %s does not count', async (_, change) => {
    const { create, witnesses } = network(1, 1);
    const log = await create();
    witnesses[0].fault = async (request, handle) => new Response(change(await (await handle(request)).text()));
    await expect(log.add('a')).rejects.toEqual(failure('append-unfinished'));
  });
});

test('only valid lines of known keys are published, each once', async () => {
  const { create, policy, witnesses } = network(2, 1);
  const log = await create();
  const stranger = witness('x', 1).line(modelTree(['a']).body(1));
  const old = log.checkpoint.match(/^— a .*\n/m)[0];
  witnesses[0].fault = () => new Response(old);
  witnesses[1].fault = async (request, handle) =>
    new Response(stranger + (await (await handle(request)).text()).repeat(2));
  const { checkpoint } = await log.append(['a']);
  expect(signersOf(checkpoint)).toEqual([origin, 'b']);
  expect(openCheckpoint(checkpoint, policy).size).toBe(1);
});

test('a witness that hangs holds nothing up, gets one request at a time, and is then brought up to date', async () => {
  const { create, witnesses } = network(2, 1);
  const log = await create({ witnessTimeout: 3_600_000 });
  await log.refresh();
  const slow = witnesses[1];
  let wake;
  const asleep = new Promise((resolve) => {
    wake = resolve;
  });
  slow.fault = (request, handle) => asleep.then(() => handle(request));
  slow.posts.length = 0;
  for (const turn of range(5)) await log.append(batchOf(turn, 100));
  expect(slow.posts).toHaveLength(1);
  wake();
  expect(signersOf(await log.refresh())).toEqual([origin, 'a', 'b']);
  expect(slow.posts.length).toBeLessThanOrEqual(3);
});

test('refresh renews the time, for readers with maxAge', async () => {
  const { create, policy, store } = network(1, 1);
  const log = await create();
  const { checkpoint } = await log.append(['a']);
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + 7_200_000);
  const client = new LogClient(store, { ...policy, maxAge: 3600, checkpoint });
  await expect(client.update()).rejects.toMatchObject({ code: 'no-quorum', details: { untimely: 1 } });
  expect(await log.refresh()).toBe(await stored(store));
  expect((await client.update()).size).toBe(1);
});

describe('a witnessed log', () => {
  test('is known by its frozen journal', async () => {
    const { open, policy, store } = network(1, 1);
    await Log.create(store, { privateKey });
    const { journal } = fixture(new URL('../model.ts', import.meta.url).href, 'witnessed-journal.json');
    await store.write([['.writers/journal', utf8(journal)]]);
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('policy-needed'));
    await open();
    expect(await entriesOf(new LogClient(store, policy))).toEqual(['a', 'b']);
  });

  test('refuses a writer without a quorum, new or running, until the witnesses are dropped', async () => {
    const { open, policy, store, witnesses } = network(1, 1);
    const running = await Log.create(store, { privateKey });
    await running.append(['a']);
    const log = await open();
    expect(openCheckpoint(await stored(store), policy).size).toBe(1);
    witnesses[0].fault = refusing;
    await expect(log.append(batchOf('large', 300))).rejects.toEqual(failure('append-unfinished'));
    const before = await stored(store);
    const bare = { verifierKey: policy.verifierKey };
    for (const call of [
      () => running.add('c'),
      () => running.refresh(),
      () => open({ policy: undefined }),
      () => open({ policy: bare }),
    ]) {
      await expect(call()).rejects.toEqual(failure('policy-needed'));
    }
    const stranger = { privateKey: generateKey(origin).privateKey, dropWitnesses: true };
    await expect(Log.open(store, stranger)).rejects.toEqual(failure('not-signed'));
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('policy-needed'));
    expect(await stored(store)).toBe(before);

    expect((await Log.open(store, { privateKey, dropWitnesses: true })).head.size).toBe(301);
    expect((await running.add('c')).index).toBe(301);
  });

  test('is not published by a writer whose batch had its place before the witnesses came', async () => {
    const { open, policy, store, witnesses } = network(1, 1);
    await Log.create(store, { privateKey });
    // The newcomer cosigns the old checkpoint, and has not seen the batch.
    const journal = '.writers/journal';
    async function swap(path, ...rest) {
      if (path === 'checkpoint') {
        for (const file of [journal, 'tile/0/000.p', 'tile/entries/000.p']) await store.remove(file);
        await open();
        witnesses[0].fault = refusing;
      }
      return store.swap(path, ...rest);
    }
    const late = await Log.open({ ...store, swap }, { privateKey });
    await expect(late.add('a')).rejects.toMatchObject({ code: 'append-unfinished', cause: { code: 'policy-needed' } });
    expect(openCheckpoint(await stored(store), policy).size).toBe(0);
  });

  test.each([
    ['no URLs', (policy) => ({ policy: { ...policy, witnessUrls: undefined } }), 'invalid-policy'],
    [
      "another log's policy",
      (policy) => ({ policy: { ...policy, verifierKey: generateKey(origin).verifierKey } }),
      'invalid-policy',
    ],
    ['two origins', (policy) => ({ policy: { ...policy, origin: 'one' }, origin: 'other' }), 'wrong-origin'],
    ['a policy and dropWitnesses', () => ({ dropWitnesses: true }), 'invalid-option'],
    ['dropWitnesses as text', () => ({ policy: undefined, dropWitnesses: 'false' }), 'invalid-option'],
    ['a misspelt policy', (policy) => ({ policy: undefined, Policy: policy }), 'invalid-option'],
    ['one key twice', () => ({ otherPrivateKeys: [privateKey] }), 'invalid-key'],
  ])('is not created with %s', async (_, options, code) => {
    const { create, policy, store } = network(1, 1);
    await expect(create(options(policy))).rejects.toEqual(failure(code));
    expect((await store.files()).size).toBe(0);
  });
});

describe('a log that was rolled back', () => {
  async function restored() {
    const net = network(2, 1);
    const log = await net.create();
    await log.append(['a']);
    const backup = await copyOf(net.store);
    await log.append(['b', 'c']);
    await log.close();
    for (const one of net.witnesses) one.posts.length = 0;
    return { ...net, backup };
  }

  test('is neither opened nor created again', async () => {
    const { backup, create, open, witnesses } = await restored();
    await expect(open({}, backup)).rejects.toMatchObject({ code: 'rolled-back', details: { reached: 3 } });
    expect(witnesses.flatMap(({ posts }) => posts)).toEqual([]);
    await expect(create({}, memoryStore())).rejects.toEqual(failure('rolled-back'));
  });

  test.each([1, 2, 5])('stops for good once a witness is back, at an append of %i', async (count) => {
    const { backup, open, witnesses } = await restored();
    for (const one of witnesses) one.fault = refusing;
    const log = await open({}, backup);
    witnesses[0].fault = undefined;
    await expect(log.append(numbered(count))).rejects.toEqual(failure('rolled-back'));
    await expect(open({}, backup)).rejects.toEqual(failure('rolled-back'));
    witnesses[0].fault = refusing;
    witnesses[0].posts.length = 0;
    for (const call of [() => log.add('d'), () => log.refresh()])
      await expect(call()).rejects.toEqual(failure('rolled-back'));
    expect(witnesses[0].posts).toEqual([]);
    expect(sizeOf(await stored(backup))).toBe(1);
  });

  test.each([
    ['a size past the end', () => 99],
    ['ever other sizes', (count) => count % 2],
  ])('is not shown by a witness that claims %s, without the signature', async (_, claim) => {
    const { create, open, witnesses } = network(2, 1);
    const log = await create();
    const [honest, liar] = witnesses;
    const forged = `${modelTree(numbered(99)).body(99)}\n${signed('other\n').split('\n\n')[1]}`;
    liar.fault = ({ method }) =>
      method === 'GET' ? new Response(forged) : new Response(`${claim(liar.posts.length)}\n`, { status: 409 });
    honest.fault = onPost(refusing);
    await expect(log.append(['a', 'b'])).rejects.toEqual(failure('append-unfinished'));
    expect(liar.posts.length).toBeLessThan(10);
    honest.fault = undefined;
    expect((await log.add('c')).index).toBe(2);
    expect((await (await open()).add('d')).index).toBe(3);
  });
});

describe('several writers', () => {
  test('one that finds a witness ahead publishes the later batch of a writer that died', async () => {
    const { create, open, policy, store, witnesses } = network(2, 1);
    const log = await create({ witnessTimeout: 3_600_000 });
    const swap = (path, ...rest) =>
      path === 'checkpoint' ? Promise.reject(new Error('Dead.')) : store.swap(path, ...rest);
    const dying = await open({}, { ...store, swap });
    witnesses[1].fault = hanging;
    witnesses[0].fault = async (request, handle) => {
      witnesses[0].fault = undefined;
      await expect(dying.add('b')).rejects.toEqual(failure('append-unfinished'));
      return handle(request);
    };
    expect(verifyReceipt((await log.add('a')).receipt, 'a', policy)).toBe(true);
    expect(await entriesOf(new LogClient(store, policy))).toEqual(['a', 'b']);
  });

  test('whose calls and requests take turns in any order, publish one history, always with the quorum', async () => {
    const property = fc.asyncProperty(fc.infiniteStream(fc.constantFrom(0, 0, 0, 1, 2, 5, 80)), async (delays) => {
      const { create, open, policy, store, witnesses } = network(3, 2);
      async function pause() {
        for (let left = delays.next().value; left > 0; left--) await new Promise(setImmediate);
      }
      const around = (call) => pause().then(call).finally(pause);
      for (const one of witnesses) one.fault = (request, handle) => around(() => handle(request));
      const slow = Object.fromEntries(
        Object.entries(store).map(([name, method]) => [name, (...args) => around(() => method(...args))]),
      );
      async function swap(path, expected, next) {
        if (path === 'checkpoint') openCheckpoint(next, policy);
        return slow.swap(path, expected, next);
      }
      await create();
      const acknowledged = [];
      async function write(writer) {
        const log = await open({}, { ...slow, swap });
        for (const turn of range(3)) {
          const entries = batchOf(`${writer}.${turn}`, turn === 1 ? 130 : 1);
          const { first, checkpoint } = await log.append(entries);
          expect(openCheckpoint(checkpoint, policy).size).toBeGreaterThanOrEqual(first + entries.length);
          acknowledged.push({ entries, first });
          if (turn === writer) await log.refresh();
        }
        await log.close();
      }
      await Promise.all(range(3).map(write));
      const signedNotes = witnesses.flatMap(({ posts }) => posts.map((post) => post.slice(post.indexOf('\n\n') + 2)));
      expect(await expectOneHistory(store, acknowledged, signedNotes)).toHaveLength(396);
    });
    await fc.assert(property, { numRuns: process.env.REQUIRE_CRASHES ? 15 : 2, endOnFailure: true });
  });
});
