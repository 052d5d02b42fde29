import { LogClient, memoryStore } from '@x/log';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, hex, range, utf8 } from '../../../../presets/testing.js';
import { altered, entriesOf, logOf, modelTree, numbered, policy, text, witness } from '../model.js';

const model = modelTree(numbered(66_100));

test('every receipt and consistency proof of every small tree', async () => {
  const { store, log } = await logOf();
  const client = new LogClient(store, policy);
  for (let size = 1; size <= 40; size++) {
    await log.append(numbered(size, size - 1));
    const checkpoint = model.checkpoint(size);
    await client.update();
    for (const index of range(size)) {
      expect(await client.receipt(index)).toBe(model.receipt(index, size, checkpoint));
      expect((await client.proveConsistency(index + 1)).path.map(hex)).toEqual(model.growth(index + 1, size).map(hex));
    }
  }
});

test('proofs on each side of the edges of tiles', async () => {
  const sizes = [255, 256, 257, 511, 512, 513, 768, 769, 65_280, 65_535, 65_536, 65_537, 65_792, 66_100];
  const { store, log } = await logOf();
  const client = new LogClient(store, policy);
  for (const [at, size] of sizes.entries()) {
    const { checkpoint } = await log.append(numbered(size, sizes[at - 1]));
    expect(checkpoint).toBe(model.checkpoint(size));
    await client.update();
    for (const old of [1, ...sizes.slice(0, at + 1)]) {
      expect(await client.receipt(old - 1)).toBe(model.receipt(old - 1, size, checkpoint));
      expect((await client.proveConsistency(old)).path.map(hex)).toEqual(model.growth(old, size).map(hex));
    }
  }
});

describe('tiles that cannot be trusted', () => {
  const DAMAGE = [
    (bytes) => flipped(bytes, 2),
    (bytes) => flipped(bytes, bytes.length - 1),
    (bytes) => bytes.subarray(0, -1),
    (bytes) => concat(bytes, new Uint8Array(2)),
    (bytes) => concat(bytes, bytes.subarray(0, 32)),
    () => new Uint8Array(0),
  ];
  const audit = (source) => new LogClient(source, policy).audit();

  test('an audit names each file that is damaged or missing', async () => {
    const { store } = await logOf(numbered(600));
    const files = await store.files();
    files.delete('checkpoint');
    expect(files.size).toBe(7);
    for (const [path, bytes] of files) {
      const naming = (code) => ({ code, message: expect.stringContaining(path) });
      for (const damage of DAMAGE) {
        await expect(audit(altered(store, { [path]: damage(bytes) }))).rejects.toMatchObject(naming('damaged-tile'));
      }
      await expect(audit(altered(store, { [path]: undefined }))).rejects.toMatchObject(naming('missing-tile'));
    }
  });

  test('in a log of three levels, no entry or proof comes from a damaged tile', async () => {
    const { store, checkpoints } = await logOf(numbered(66_100));
    let source = store;
    const client = () => new LogClient({ read: (path) => source.read(path) }, policy);
    for (const [path, bytes] of await store.files()) {
      const [, level, number] = /^tile\/(\w+)\/(\d+)/.exec(path) ?? [];
      // Of the full tiles of level 0 and their bundles, every sixteenth.
      if (!level || (number % 16 !== 0 && number < 255)) continue;
      const index = number * 256 ** (level === 'entries' ? 1 : Number(level) + 1);
      source = altered(store, { [path]: flipped(bytes, bytes.length - 1) });
      const reader = client();
      await expect(reader.entry(index), path).rejects.toEqual(failure('damaged-tile'));
      if (level !== 'entries') await expect(reader.prove(index), path).rejects.toEqual(failure('damaged-tile'));
      // Nothing of it was kept.
      source = store;
      expect(await reader.receipt(index)).toBe(model.receipt(index, 66_100, checkpoints[0]));
    }
  });

  test('tiles that agree with each other, but not with the checkpoint, are refused', async () => {
    const { store } = await logOf(numbered(600));
    const forged = await (await logOf(numbered(600).with(5, 'forged'))).store.files();
    const paths = ['tile/entries/000', 'tile/0/000', 'tile/1/000.p/2'];
    for (const count of [1, 2, 3]) {
      const source = altered(store, Object.fromEntries(paths.slice(0, count).map((path) => [path, forged.get(path)])));
      await expect(new LogClient(source, policy).entry(5)).rejects.toEqual(failure('damaged-tile'));
    }
  });

  test('a full tile stands in for a partial one that is gone, but only as far as the checkpoint reaches', async () => {
    const { store, checkpoints } = await logOf(numbered(10), numbered(300, 10));
    expect(await store.read('tile/0/000.p/10')).toBeUndefined();
    const source = altered(store, { 'tile/0/000': flipped(await store.read('tile/0/000'), 32 * 20) });
    const client = new LogClient(source, { ...policy, checkpoint: checkpoints[0] });
    expect(await entriesOf(client)).toEqual(numbered(10));
    await expect(client.entry(20)).rejects.toEqual(failure('damaged-tile'));
  });

  test('an audit reads afresh what the client has cached', async () => {
    const { store } = await logOf(numbered(600));
    const client = new LogClient(store, policy);
    await client.audit();
    await client.prove(0);
    await store.write([['tile/0/000', new Uint8Array(8192)]]);
    await expect(client.audit()).rejects.toEqual(failure('damaged-tile'));
  });
});

test('an audit reports progress, reads each file once and only a few ahead, and can be stopped', async () => {
  const { store } = await logOf(numbered(10_000));
  const [reads, progress] = [[], []];
  const client = new LogClient({ read: (path) => reads.push(path) && store.read(path) }, policy);
  await client.audit({ onProgress: (step) => progress.push({ ...step, reads: reads.length }) });
  expect(reads.toSorted()).toEqual([...(await store.files()).keys()]);
  expect(progress[0].reads).toBeLessThan(24);
  expect(progress.at(-1)).toMatchObject({ phase: 'auditing', done: 10_000, total: 10_000 });
  const stop = new AbortController();
  await expect(client.audit({ signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(/abort/);
  expect(text(await client.entry(9000))).toBe('entry 9000');
});

test('a client updates for an index that it has not reached, and refuses one that the log has not', async () => {
  const { store, log } = await logOf(numbered(3));
  const client = new LogClient(store, policy);
  expect(() => client.checkpoint).toThrow(failure('no-checkpoint'));
  (await client.entry(2)).fill(0);
  (await client.update()).root.fill(0);
  await log.append(numbered(300, 3));
  expect(await entriesOf(client, 2)).toEqual(['entry 2']);
  expect(text(await client.entry(299))).toBe('entry 299');
  expect([await entriesOf(client, 255), await entriesOf(client, 300)]).toEqual([numbered(300, 255), []]);
  for (const index of [300, -1, 0.5, '1', Number.NaN])
    await expect(client.receipt(index)).rejects.toEqual(failure('invalid-index'));
  await expect(client.proveConsistency(301)).rejects.toEqual(failure('invalid-size'));
  await expect(new LogClient(memoryStore(), policy).update()).rejects.toEqual(failure('no-log'));
  await expect(new LogClient({ read: async () => 'text' }, policy).update()).rejects.toEqual(failure('invalid-store'));
});

test('a client with witnesses waits for their cosignatures, and passes them on in its receipts', async () => {
  const { store, checkpoints } = await logOf(numbered(3));
  const { key, line } = witness('witness', 1);
  const options = { ...policy, witnesses: { keys: [key], quorum: 1 } };
  await expect(new LogClient(store, options).update()).rejects.toEqual(failure('no-quorum'));
  const cosigned = checkpoints[0] + line(model.body(3));
  const client = new LogClient(altered(store, { checkpoint: utf8(cosigned) }), options);
  expect(await client.receipt(1)).toBe(model.receipt(1, 3, cosigned));
});
