// The files of `fixtures/witness-v1` are never changed or made again. Its key is for this test alone. The witness has
// cosigned the log of `fixtures/log-v1` at size 3.
import { join } from 'node:path';
import { LogClient, openCheckpoint } from '@x/log';
import { directoryStore } from '@x/log/node';
import { witnessHandler } from '@x/log/witness';
import { expect, test } from 'vitest';
import { post, requestBody } from '../../../integrations/log/test/witness/requests.js';
import { frozenWorkspace } from '../frozen.js';

test('a stored witness remembers its checkpoint, and goes on from it', async () => {
  const [log, { cwd, read }] = [frozenWorkspace('log-v1'), frozenWorkspace('witness-v1')];
  const verifierKey = log.read('pub');
  const state = directoryStore(join(cwd, 'state'));
  const witness = witnessHandler(state, { privateKeys: [read('key')], logs: [{ verifierKey }] });
  const client = new LogClient(directoryStore(join(log.cwd, 'log')), { verifierKey });
  await client.update();
  expect(await post(witness, requestBody(0, [], client.checkpoint))).toMatchObject({ status: 409, body: '3\n' });
  const { body } = await post(witness, requestBody(3, (await client.proveConsistency(3)).path, client.checkpoint));
  const witnesses = { keys: [read('pub')], quorum: 1 };
  expect(openCheckpoint(client.checkpoint + body, { verifierKey, witnesses }).size).toBe(300);
});
