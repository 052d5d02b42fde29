import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answers, trust } from '../../../integrations/stateproof/test/vectors.js';
import { fixture, hex } from '../../../presets/testing.js';
import { expectRefusal, utf16, workspace } from './harness.js';

const trusting = (voters = hex(trust.votersCommitment)) =>
  `--voters ${voters} --ln-proven-weight ${trust.lnProvenWeight} --next-round 257`;
// e^(2341779 / 2^16) is 3300042664685720.29…
const VALID = `Valid: the trusted voters have signed this interval.
rounds attested  257 to 512
proven weight    3300042664685720
claimed weight   10000000000000001
`;
const frozen = fixture(import.meta.url, 'light-client.json');

test('a saved answer is checked once, and leaves the next state', async () => {
  const { merkle, read } = workspace({ 'answer.json': answers.stateProof });
  const first = await merkle(`stateproof answer.json ${trusting()} --next-state state.json`);
  expect(first).toEqual({ status: 0, stdout: VALID, stderr: '' });
  expect(JSON.parse(read('state.json'))).toEqual(frozen);
  const again = await merkle('stateproof answer.json --state state.json --next-state state.json');
  expect(again).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Invalid \(out-of-order\).* starts at 513/),
  });
  expect(JSON.parse(read('state.json'))).toEqual(frozen);
  expect((await merkle('inspect state.json')).stdout).toMatch(/rounds attested +257 to 512\nnext round +513/);
});

test('files from Windows, base64 and standard input will do', async () => {
  const state = { version: 1, votersCommitment: hex(trust.votersCommitment).toUpperCase(), nextRound: '257' };
  const before = { ...frozen, state: { ...state, lnProvenWeight: `${trust.lnProvenWeight}`, intervals: [] } };
  const { merkle, read } = workspace({
    'answer.json': utf16(answers.stateProof),
    'state.json': utf16(JSON.stringify(before)),
  });
  expect((await merkle('stateproof answer.json --state state.json --next-state state.json')).stdout).toBe(VALID);
  expect(JSON.parse(read('state.json'))).toEqual(frozen);
  const base64 = Buffer.from(trust.votersCommitment).toString('base64');
  expect((await merkle(`stateproof - ${trusting(base64)}`, answers.stateProof)).stdout).toBe(VALID);
});

test('a refusal names its reason and writes no state', async () => {
  const { merkle, cwd } = workspace({ 'answer.json': answers.stateProof.replace(':512,', ':513,') });
  const { status, stdout } = await merkle(`stateproof answer.json ${trusting()} --next-state state.json`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Invalid \(wrong-message\): /)]);
  expect(existsSync(`${cwd}/state.json`)).toBe(false);
});

test.each([
  ['answer.json', /Give what you trust/],
  [`answer.json ${trusting('abcd')}`, /--voters must be 64 bytes/],
  [`list.txt ${trusting()}`, /list.txt: .* not JSON/],
  [`error.json ${trusting()}`, /algod answered: not \?\[2J found/],
  ['answer.json --state answer.json', /format must be "merkle-light-client"/],
  [`answer.json ${trusting()} --next-state answer.json`, /would replace the input/],
  [`answer.json ${trusting()} --next-state a --out ./a`, /a place each/],
  [`answer.json ${trusting()} --next-state no/folder`, /Cannot write/],
])('bad usage (%#)', async (args, message) => {
  const { merkle } = workspace({
    'answer.json': answers.stateProof,
    'error.json': '{"message":"not \\u001b[2J found"}',
  });
  expectRefusal(await merkle(`stateproof ${args}`), message);
});
