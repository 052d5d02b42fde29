import { ForkError, generateKey, LogClient, verifyFork } from '@x/log';
import { expect, test } from 'vitest';
import { failure, flipped } from '../../../../presets/testing.js';
import { altered, base64, logOf, modelTree, numbered, origin, policy, signed } from '../model.js';

const honest = modelTree(numbered(700));
const rewritten = (size) => numbered(size).with(2, 'rewritten');
const following = (source, checkpoint) => new LogClient(source, { ...policy, checkpoint });

test.each([
  [3, 3],
  [3, 4],
  [4, 700],
  [256, 257],
  [300, 700],
])('a log of %i entries that is rewritten and has %i is a fork, seen from either side', async (before, after) => {
  const { store, checkpoints } = await logOf(rewritten(after));
  const notes = [honest.checkpoint(before), checkpoints[0]];
  for (const [trusted, offered] of [notes, notes.toReversed()]) {
    const client = following(store, trusted);
    const error = await client.update({ checkpoint: offered }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ForkError);
    expect(error).toMatchObject({ code: 'fork', evidence: { trusted, offered } });
    expect(client.checkpoint).toBe(trusted);
    expect(verifyFork(JSON.parse(JSON.stringify(error.evidence)), policy)).toBe(true);
    expect(verifyFork(error.evidence, { verifierKey: generateKey(origin).verifierKey })).toBe(false);
  }
});

test('an honest log cannot be framed', () => {
  const forged = modelTree(rewritten(700));
  for (const [old, size] of [
    [0, 7],
    [4, 7],
    [5, 7],
    [7, 7],
  ]) {
    const notes = { trusted: honest.checkpoint(old), offered: honest.checkpoint(size) };
    const roots = [honest.root(old), honest.root(size), honest.root(6), forged.root(old), flipped(honest.root(old))];
    const paths = [[], honest.growth(6, size), honest.growth(old || 1, size), forged.growth(old || 1, size)];
    for (const root of roots) {
      for (const path of paths)
        expect(verifyFork({ ...notes, root: base64(root), path: path.map(base64) }, policy)).toBe(false);
    }
  }
  for (const evidence of [undefined, null, {}, 'text']) expect(verifyFork(evidence, policy)).toBe(false);
});

test('a stale checkpoint, or the same head signed otherwise, is no fork', async () => {
  const { store } = await logOf(numbered(700));
  const client = following(store, honest.checkpoint(0));
  await client.update();
  for (const checkpoint of [honest.checkpoint(0), honest.checkpoint(300), signed(`${honest.body(700)}extension\n`)]) {
    expect((await client.update({ checkpoint })).size).toBe(700);
  }
});

test('a missing or damaged tile is no fork, and no growth either', async () => {
  const { store } = await logOf(numbered(700));
  for (const path of ['tile/0/001', 'tile/0/002.p/188', 'tile/1/000.p/2']) {
    for (const [bytes, code] of [
      [undefined, 'missing-tile'],
      [flipped(await store.read(path)), 'damaged-tile'],
    ]) {
      const client = following(altered(store, { [path]: bytes }), honest.checkpoint(300));
      await expect(client.update()).rejects.toEqual(failure(code));
      expect(client.checkpoint).toBe(honest.checkpoint(300));
    }
  }
});

test('a log that has lost entries is not taken for a stale one', async () => {
  const { store } = await logOf(numbered(5));
  await expect(following(store, honest.checkpoint(9)).update()).rejects.toThrow(/gone back from 9 entries to 5/);
});

test('two updates at once cannot each accept one side of a fork', async () => {
  const sides = [await logOf([...numbered(3), 'left']), await logOf([...numbered(3), 'right', 'more'])];
  const read = async (path) => (await sides[0].store.read(path)) ?? sides[1].store.read(path);
  const client = following({ read }, honest.checkpoint(3));
  const outcomes = await Promise.allSettled(sides.map(({ log }) => client.update({ checkpoint: log.checkpoint })));
  expect(outcomes).toMatchObject([{ value: { size: 4 } }, { reason: { code: 'fork' } }]);
});

test.each([2, 5, 255, 256, 257, 512, 513, 700, 65_536, 65_600])(
  'with the last tiles of %i entries, a rewritten log that has up to 256 fewer is a fork',
  async (size) => {
    const first = following((await logOf(numbered(size))).store);
    const tiles = JSON.parse(JSON.stringify(await first.lastTiles()));
    const shortened = modelTree(numbered(size, 1));
    const gone = { read: async () => undefined };
    for (const lost of [1, 2, 63, 64, 65, 188, 189, 255, 256].filter((count) => count < size)) {
      const client = new LogClient(gone, { ...policy, checkpoint: first.checkpoint, tiles });
      const error = await client.update({ checkpoint: shortened.checkpoint(size - lost) }).catch((thrown) => thrown);
      expect([error.code, verifyFork(error.evidence, policy)]).toEqual(['fork', true]);
    }
  },
);

test('kept tiles neither hide lost entries nor frame an honest log', async () => {
  const tilesOf = async (entries) => following((await logOf(entries)).store).lastTiles();
  const { store } = await logOf(numbered(5));
  const path = 'tile/0/000.p/9';
  for (const tiles of [await tilesOf(numbered(9)), await tilesOf(rewritten(9)), { [path]: 7 }, { [path]: '!' }, null]) {
    const client = new LogClient(store, { ...policy, checkpoint: honest.checkpoint(9), tiles });
    await expect(client.update()).rejects.toEqual(failure('missing-tile'));
  }
});
