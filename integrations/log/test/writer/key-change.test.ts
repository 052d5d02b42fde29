import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  generateKey,
  Log,
  LogClient,
  memoryStore,
  openCheckpoint,
  openNote,
  verifierKeyOf,
  verifyFork,
  verifyReceipt,
} from '@x/log';
import { followLog } from '@x/log/node';
import { generateWitnessKey } from '@x/log/witness';
import { expect, onTestFinished, test } from 'vitest';
import { failure, seededBytes } from '../../../../presets/testing.js';
import { base64, logOf, origin, privateKey, verifierKey, witness } from '../model.js';
import { network } from './witnessed.js';

function stateFile() {
  const folder = mkdtempSync(join(tmpdir(), 'key-change-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'state');
}

test('an ML-DSA-44 key is the seed of FIPS 204, and can be the only key of a log', async () => {
  const { key } = witness(origin, 7, 6);
  const secret = `PRIVATE+KEY+${origin}+${key.split('+')[1]}+${base64([6, ...seededBytes(32, 7)])}`;
  expect(verifierKeyOf(secret)).toBe(key);
  const { receipt } = await (await Log.create(memoryStore(), { privateKey: secret })).add('a');
  expect(['a', 'b'].map((entry) => verifyReceipt(receipt, entry, { verifierKey: key }))).toEqual([true, false]);
  await expect(Log.create(memoryStore(), { privateKey: secret, origin: 'x'.repeat(256) })).rejects.toEqual(
    failure('invalid-origin'),
  );
  await expect(Log.create(memoryStore(), generateWitnessKey('a'))).rejects.toEqual(failure('invalid-key'));
  expect(() => generateKey(origin, { type: 'rsa' })).toThrow(failure('invalid-option'));
});

test('a witnessed log moves to a post-quantum key: sign with both, move the readers, drop the old one', async () => {
  const next = generateKey(origin, { type: 'ml-dsa-44' });
  const { create, open, policy: both, store } = network(2, 'all', [verifierKey, next.verifierKey]);
  const [before, after] = [verifierKey, next.verifierKey].map((key) => ({ ...both, verifierKey: key, otherKeys: [] }));
  const [state, lateState] = [stateFile(), stateFile()];
  const { receipt } = await (await create({ policy: before })).add('old');
  for (const file of [state, lateState]) await followLog(store, file, before);
  await expect(open({ privateKey: next.privateKey, policy: after })).rejects.toEqual(failure('not-signed'));

  const checkpoint = await (await open({ otherPrivateKeys: [next.privateKey] })).refresh();
  expect(openNote(checkpoint, [verifierKey, next.verifierKey]).signatures).toHaveLength(2);
  for (const policy of [before, both, after]) expect(openCheckpoint(checkpoint, policy).size).toBe(1);
  expect(await followLog(store, state, both)).toMatchObject({ oldSize: 1, size: 1 });

  await (await open({ privateKey: next.privateKey, policy: after })).add('new');
  expect(await followLog(store, state, after)).toMatchObject({ oldSize: 1, size: 2 });
  await expect(followLog(store, lateState, before)).rejects.toEqual(failure('not-signed'));
  // A follower that missed the overlap lists both keys for one run.
  await expect(followLog(store, lateState, after)).rejects.toEqual(failure('bad-file'));
  expect(await followLog(store, lateState, both)).toMatchObject({ oldSize: 1, size: 2 });
  expect(readFileSync(lateState, 'utf8')).toBe(readFileSync(state, 'utf8'));
  expect([both, after].map((policy) => verifyReceipt(receipt, 'old', policy))).toEqual([true, false]);
  await expect(open({ policy: before })).rejects.toEqual(failure('not-signed'));
});

test("a follower's state survives new witnesses, and still shows a fork", async () => {
  const { open, policy } = network(1, 1);
  const [honest, forked] = [await logOf(['a']), await logOf(['other'])];
  const [state, misled] = [stateFile(), stateFile()];
  await followLog(honest.store, state, { verifierKey });
  await followLog(forked.store, misled, { verifierKey });
  await expect(followLog(honest.store, state, policy)).rejects.toEqual(failure('no-quorum'));
  await (await open({}, honest.store)).add('b');
  expect(await followLog(honest.store, state, { ...policy, maxAge: 60 })).toMatchObject({ oldSize: 1, size: 2 });
  const { evidence } = await followLog(honest.store, misled, policy).catch((error) => error);
  expect(verifyFork(evidence, { ...policy, maxAge: 60 })).toBe(true);
});

test('nothing is read under a saved checkpoint that lacks the quorum', async () => {
  const { create, policy, store } = network(1, 1);
  const { checkpoint: cosigned } = await (await create()).append(['a']);
  const { checkpoint } = await (await Log.open(store, { privateKey, dropWitnesses: true })).append(['b']);
  const client = new LogClient(store, { ...policy, checkpoint });
  await expect(client.entry(1)).rejects.toEqual(failure('no-quorum'));
  await expect(client.update({ checkpoint: cosigned })).rejects.toEqual(failure('no-quorum'));
});
