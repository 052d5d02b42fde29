import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey, Log, memoryStore, openCheckpoint, openNote, verifyFork } from '@x/log';
import { generateWitnessKey, witnessHandler, witnessKeyOf } from '@x/log/witness';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, flipped, publicData, range, seededBytes, utf8 } from '../../../../presets/testing.js';
import {
  base64,
  modelTree,
  numbered,
  origin,
  policy,
  sha,
  signed,
  text,
  vectors,
  verifierKey,
  witness,
} from '../model.js';
import { post, requestBody } from './requests.js';

const NAME = 'example.org/witness';
const model = witness(NAME, 7);
const privateKeyOf = (key, type, seed) =>
  `PRIVATE+KEY+${key.split('+', 2).join('+')}+${base64([type, ...seededBytes(32, seed)])}`;
const privateKey = privateKeyOf(model.key, 4, 7);
const tree = modelTree(numbered(20));
const forked = modelTree([...numbered(2), ...numbered(40, 22)]);
const ID = sha(origin).toString('hex');
const FILE = `${ID}.checkpoint`;
const step = (old, size, of = tree) => requestBody(old, old === 0 ? [] : of.growth(old, size), of.checkpoint(size));

function newWitness(store = memoryStore(), options = {}) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const handle = witnessHandler(store, { privateKeys: [privateKey], logs: [policy], onError, ...options });
  return {
    store,
    errors,
    handle,
    send: (body, init) => post(handle, body, init),
    status: async (body) => (await post(handle, body)).status,
    get: (path = `${ID}/checkpoint`, method = 'GET') => handle(new Request(`http://witness/${path}`, { method })),
  };
}

function setClock(now) {
  vi.useFakeTimers({ toFake: ['Date'], now });
  onTestFinished(() => void vi.useRealTimers());
}

test.skipIf(!publicData('tlog'))('answers as litewitness does', async () => {
  const exchange = JSON.parse(readFileSync(join(publicData('tlog'), 'witness/litewitness.json'), 'utf8'));
  const { send } = newWitness(memoryStore(), { logs: [{ verifierKey: exchange.verifierKey }] });
  // The second has base64 that is not canonical. For the third, the specification has changed from 403.
  const differing = { 1: 400, 2: 404 };
  expect(exchange.requests).toHaveLength(9);
  for (const [at, { body, status, answer }] of exchange.requests.entries()) {
    const got = await send(body);
    expect(got.status, `request ${at}`).toBe(differing[at] ?? status);
    if (answer) expect(got).toMatchObject({ body: answer, type: 'text/x.tlog.size' });
    if (status !== 200) continue;
    const note = body.slice(body.indexOf('\n\n') + 2) + got.body;
    expect(openNote(note, [model.key]).signatures).toHaveLength(1);
  }
});

describe('cosignatures', () => {
  test('are those of the model, get a new time when asked for again, and never have the time 0', async () => {
    const { send } = newWitness();
    setClock(0);
    expect((await send(step(0, 3))).body).toBe(model.line(tree.body(3), 1n));
    vi.setSystemTime(1_700_000_000_999);
    expect((await send(step(3, 3))).body).toBe(model.line(tree.body(3), 1_700_000_000n));
  });

  test('are made by each key, ML-DSA-44 among them', async () => {
    const keys = [generateWitnessKey(NAME), generateWitnessKey(NAME, { type: 'ml-dsa-44' })];
    expect(keys.map((key) => Buffer.from(key.verifierKey.split('+').slice(2).join('+'), 'base64')[0])).toEqual([4, 6]);
    expect(keys.map((key) => witnessKeyOf(`${key.privateKey}\n`))).toEqual(keys.map((key) => key.verifierKey));
    const seeded = witness(NAME, 8, 6).key;
    const privateKeys = [...keys.map((key) => key.privateKey), privateKeyOf(seeded, 6, 8)];
    const { body } = await newWitness(memoryStore(), { privateKeys }).send(step(0, 3));
    const verifierKeys = [...keys.map((key) => key.verifierKey), seeded];
    expect(openNote(tree.checkpoint(3) + body, verifierKeys).signatures).toHaveLength(3);
  });

  test("of a plain Ed25519 key, as Go's tools make it, have the id of type 4", async () => {
    const plain = generateKey(NAME).privateKey;
    const { body } = await newWitness(memoryStore(), { privateKeys: [plain] }).send(step(0, 3));
    const witnesses = { keys: [witnessKeyOf(plain)], quorum: 1 };
    expect(openCheckpoint(tree.checkpoint(3) + body, { verifierKey, witnesses }).size).toBe(3);
  });
});

test('follows every growth of a small tree, and refuses each changed hash of the proof', async () => {
  for (const size of range(10)) {
    for (const old of range(size + 1)) {
      const { status } = newWitness();
      expect(await status(step(0, old))).toBe(200);
      const path = old === 0 ? [] : tree.growth(old, size);
      const wrong = [[...path, sha()], ...path.map((hash, at) => path.with(at, flipped(hash, 0)))];
      for (const one of wrong) expect(await status(requestBody(old, one, tree.checkpoint(size)))).toBe(422);
      expect(await status(step(old, size))).toBe(200);
    }
  }
});

const good = tree.checkpoint(5);
const proof = tree.growth(3, 5);
const badLine = tree.checkpoint(6).split('\n\n')[1];
test.each([
  ['nothing', '', 400],
  ['no old size', `\n\n${good}`, 400],
  ['a padded size', step(3, 5).replace('old 3', 'old 03'), 400],
  ['CR LF', step(3, 5).replaceAll('\n', '\r\n'), 400],
  ['bytes that are not UTF-8', Buffer.concat([utf8(step(3, 5)), Buffer.of(255)]), 400],
  ['a short hash', requestBody(3, [sha().subarray(1)], good), 400],
  [
    '64 hashes',
    requestBody(
      3,
      range(64).map(() => sha()),
      good,
    ),
    400,
  ],
  ['no signature', requestBody(3, proof, tree.body(5)), 400],
  ['an empty line in the checkpoint', requestBody(3, proof, signed(`${tree.body(5)}\nmore\n`)), 400],
  ['an unknown origin', requestBody(9, [], signed(tree.body(5).replace(origin, 'other'))), 404],
  ["only a stranger's signature", requestBody(9, [], `${tree.body(5)}\n${model.line(tree.body(5))}`), 403],
  ['a bad line after a good one', requestBody(3, proof, good + badLine), 403],
  ['an old size above the new', requestBody(9, [], good), 400],
  ['another old size', step(2, 5), 409],
  ['an earlier checkpoint', step(0, 2), 409],
  ['a fork', step(3, 5, forked), 422],
  ['a fork of the same size', step(3, 3, forked), 422],
  ['too many bytes', requestBody(3, proof, signed(`${tree.body(5)}${'x'.repeat(2 ** 17)}\n`)), 413],
])('refuses %s, and keeps its state', async (_, body, expected) => {
  const { status, store, errors } = newWitness();
  await status(step(0, 3));
  const before = await store.read(FILE);
  expect(await status(body)).toBe(expected);
  expect(await store.read(FILE)).toEqual(before);
  expect(errors).toHaveLength(expected === 422 ? 1 : 0);
});

test('refuses size 0 with another root than the empty one', async () => {
  expect(await newWitness().status(requestBody(0, [], signed(`${origin}\n0\n${base64(sha('x'))}\n`)))).toBe(422);
});

test('keeps the evidence of a fork, and does not call a bad proof one', async () => {
  const { status, store, errors } = newWitness();
  for (const body of [step(0, 3), requestBody(3, [], good), requestBody(3, proof, tree.checkpoint(3))])
    await status(body);
  expect(await store.read(`${ID}.fork.json`)).toBeUndefined();
  await status(step(3, 3, forked));
  expect(errors.map(({ code }) => code)).toEqual(['not-consistent', 'not-consistent', 'fork']);
  expect(verifyFork(JSON.parse(text(await store.read(errors[2].details.evidenceFile))), policy)).toBe(true);
});

test("shows monitors its last checkpoint, with the log's signature and its own only", async () => {
  setClock(1_700_000_000_000);
  const { send, get } = newWitness();
  expect((await get()).status).toBe(404);
  await send(step(0, 5) + good.split('\n\n')[1] + witness('stranger', 1).line(tree.body(5)));
  expect(await (await get()).text()).toBe(good + model.line(tree.body(5)));
  const others = [get(FILE), get(`${'0'.repeat(64)}/checkpoint`), get('add-checkpoint'), get(undefined, 'PUT')];
  expect((await Promise.all(others)).map(({ status }) => status)).toEqual([404, 404, 405, 405]);
});

test('answers below its prefix only', async () => {
  const { status, handle } = newWitness(memoryStore(), { prefix: '/w' });
  expect(await status(step(0, 3))).toBe(404);
  expect(
    (await handle(new Request('http://witness/w/add-checkpoint', { method: 'POST', body: step(0, 3) }))).status,
  ).toBe(200);
});

test("keeps one history through a change of the log's key and of its own", async () => {
  const { store, status } = newWitness();
  await status(step(0, 3));
  const next = generateKey(origin);
  const checkpointOf = async (entries) =>
    (await (await Log.create(memoryStore(), { privateKey: next.privateKey })).append(entries)).checkpoint;
  const later = newWitness(store, {
    privateKeys: [generateWitnessKey(NAME).privateKey],
    logs: [{ verifierKey: next.verifierKey }],
  });
  expect(await later.status(requestBody(0, [], await checkpointOf(['other'])))).toBe(409);
  expect(await later.status(step(3, 5))).toBe(403);
  expect(await later.status(requestBody(3, proof, await checkpointOf(numbered(5))))).toBe(200);
  expect(await newWitness(store, { logs: [{ verifierKey: next.verifierKey }, policy] }).status(step(5, 6))).toBe(200);
});

describe('the store', () => {
  test('lets one of many racing forks through', async () => {
    const store = memoryStore();
    const bodies = range(8).map((at) => step(0, 1, modelTree([`fork ${at}`])));
    const statuses = await Promise.all(bodies.map((body) => newWitness(store).status(body)));
    expect(statuses.sort()).toEqual([200, ...range(7).map(() => 409)]);
  });

  test('gets no cosignature out if it fails, even after it has written', async () => {
    const inner = memoryStore();
    const swap = (...args) => inner.swap(...args).then(() => Promise.reject(new Error('/secret/disk')));
    const { send, errors } = newWitness({ ...inner, swap });
    expect(await send(step(0, 3))).toMatchObject({ status: 503, body: expect.not.stringMatching(/—|secret/) });
    expect(errors).toEqual([new Error('/secret/disk')]);
  });

  test.each(['flush', 'confirm'])("must %s another process's swap before monitors see it", async (method) => {
    const { store, status } = newWitness();
    await status(step(0, 3));
    const makeDurable = vi.fn().mockRejectedValueOnce(new Error('failed')).mockResolvedValue(true);
    const { get } = newWitness({ ...store, [method]: makeDurable });
    for (const expected of [503, 200, 200]) expect((await get()).status).toBe(expected);
    expect(makeDurable).toHaveBeenCalledTimes(2);
  });

  test.each(['', good.slice(0, 40), good.replace(origin, 'other')])(
    'is not begun again when damaged: %#',
    async (damage) => {
      const { store, status, errors } = newWitness();
      await store.write([[FILE, utf8(damage)]]);
      expect(await status(step(0, 3))).toBe(503);
      expect(errors).toMatchObject([{ code: 'damaged-state' }]);
    },
  );

  test('is refused once it has gone back under a running witness', async () => {
    const { store, status, errors } = newWitness();
    await status(step(0, 2));
    const backup = await store.read(FILE);
    await status(step(2, 5));
    await store.write([[FILE, backup]]);
    expect(await status(step(2, 5, forked))).toBe(503);
    await store.remove(FILE);
    expect(await status(step(0, 5, forked))).toBe(503);
    expect(errors.map(({ code }) => code)).toEqual(['rolled-back', 'rolled-back']);
  });
});

test.each([
  ['stalls', 408, () => new Promise(() => {})],
  ['never ends', 413, (controller) => controller.enqueue(new Uint8Array(1000))],
])('stops reading a body that %s', async (_, status, pull) => {
  const cancel = vi.fn();
  const { send } = newWitness(memoryStore(), { timeout: status === 408 ? 5 : 60_000 });
  expect((await send(new ReadableStream({ pull, cancel }), { duplex: 'half' })).status).toBe(status);
  expect(cancel).toHaveBeenCalledOnce();
});

test.each([
  [{ privateKeys: [] }, 'invalid-key'],
  [{ privateKeys: privateKey }, 'invalid-key'],
  [{ privateKeys: [model.key] }, 'invalid-key'],
  [{ privateKeys: [privateKey, `${privateKey}\n`] }, 'invalid-key'],
  [{ privateKeys: [privateKeyOf(model.key, 4, 8)] }, 'invalid-key'],
  [{ logs: [] }, 'invalid-policy'],
  [{ logs: [verifierKey] }, 'invalid-policy'],
  [{ logs: [{ verifierKey: model.key }] }, 'invalid-policy'],
  [{ logs: [{ verifierKey: vectors.key.privateKey }] }, 'invalid-key'],
  [{ logs: [{ verifierKey, orign: 'x' }] }, 'invalid-option'],
  [
    { logs: [{ verifierKey, origin: 'x'.repeat(256) }], privateKeys: [privateKeyOf(witness(NAME, 8, 6).key, 6, 8)] },
    'invalid-origin',
  ],
  [{ timeOut: 5 }, 'invalid-option'],
  [{ prefix: 'w' }, 'invalid-option'],
])('refuses wrong options: %#', async (options, code) => {
  expect(() => newWitness(memoryStore(), options)).toThrow(failure(code));
});

test('refuses to make a key of a bad name or type', async () => {
  expect(() => generateWitnessKey('a b')).toThrow(failure('invalid-key-name'));
  expect(() => generateWitnessKey(NAME, { type: 'rsa' })).toThrow(failure('invalid-option'));
});
