import { Log } from '@x/log';
import { expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { logOf, modelTree, privateKey } from '../model.js';

test('ifSize is compared with the end of the journal, and a refused batch leaves nothing', async () => {
  const { store, log } = await logOf(['a']);
  const swap = (path, ...rest) =>
    path === 'checkpoint' ? Promise.reject(new Error('Full.')) : store.swap(path, ...rest);
  const failing = await Log.open({ ...store, swap }, { privateKey });
  await expect(failing.append(['b'], { ifSize: 1 })).rejects.toEqual(failure('append-unfinished'));
  for (const entries of [['b'], [], Array(300).fill('b'.repeat(1000))]) {
    await expect(log.append(entries, { ifSize: 1 })).rejects.toMatchObject({
      code: 'size-changed',
      details: { size: 2, ifSize: 1 },
    });
  }
  expect(await store.list('.writers/staged')).toEqual([]);
  const racers = [log, await Log.open(store, { privateKey })];
  const outcomes = await Promise.all(racers.map((racer) => racer.append(['c'], { ifSize: 2 }).catch((error) => error)));
  expect(outcomes.map(({ first, code }) => first ?? code).sort()).toEqual([2, 'size-changed']);
  expect((await log.append([], { ifSize: 3 })).checkpoint).toBe(modelTree(['a', 'b', 'c']).checkpoint(3));
  await expect(log.append(['d'], { ifSize: '3' })).rejects.toEqual(failure('invalid-option'));
});
