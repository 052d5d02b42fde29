// What users have stored must open in every later release.
import { expect, test } from 'vitest';
import { encodings, frozenWorkspace, lists, SCHEMES } from '../frozen.js';

test.each(lists)('%s: the proof verifies, and the list has the same head', async (name, { commit }) => {
  const { merkle, read } = frozenWorkspace();
  expect(await merkle(`verify ${name}.proof.json --head ${name}.head.json`)).toMatchObject({ status: 0, stderr: '' });
  const head = JSON.parse(read(`${name}.head.json`));
  // A head for a contract repeats its root in a field that older heads lack.
  const added = head.scheme === 'openzeppelin' && { bytes32: `0x${head.root}` };
  expect(JSON.parse((await merkle(`commit ${commit} --json`)).stdout)).toEqual({ ...head, ...added });
});

test.each(SCHEMES)('%s: signatures verify, and the key goes on signing', async (scheme, round) => {
  const { merkle } = frozenWorkspace();
  const signed = `--message hello${round}`;
  const state = scheme === 'chain' ? ' --state chain.state.json' : '';
  const status = async (file, flags) =>
    (await merkle(`verify-signature ${file} --public-key ${scheme}.public.json ${signed}${flags}`)).status;
  await merkle(`sign ${scheme}.key ${signed} --out new.json`);
  expect(await status(`${scheme}.signature.json`, '')).toBe(0);
  expect([await status(`${scheme}.signature.msgp`, state), await status('new.json', state)]).toEqual([0, 0]);
  if (scheme !== 'mss') expect((await merkle(`inspect ${scheme}.key`)).stdout).toContain('1 of 4');
});

test.each(encodings)('$name: both encodings hold, and are written the same', ({ codec, bytes, json, holds }) => {
  const value = codec.unmarshal(bytes);
  expect([holds(value), holds(codec.fromJSON(json))]).toEqual([true, true]);
  expect([codec.marshal(value), codec.toJSON(value)]).toEqual([bytes, json]);
});
