// The heads, proofs, dumps and claims of `fixtures/proofs-v1`. Its secret is for these tests alone.
import { privateHead, privateProof } from '@x/codec/frontier';
import { verifyMember, verifyNonMember } from '@x/frontier/private';
import { expect, test } from 'vitest';
import { modelRoot, NAMES } from '../../../apps/cli/test/harness.js';
import { ethereumLists, frozenWorkspace, parsed, RELEASE, stored } from '../frozen.js';

const frozen = () => frozenWorkspace('proofs-v1');

test.each(ethereumLists)('%s: the proof verifies, and the list has the same head', async (name, list) => {
  const { merkle, read } = frozen();
  expect((await merkle(`verify ${name}.proof.json --head ${name}.head.json`)).status).toBe(0);
  expect(JSON.parse((await merkle(`commit ${list} --json`)).stdout)).toEqual(JSON.parse(read(`${name}.head.json`)));
});

test.each([
  ['uniswap.claims.json', 'export amounts.csv --head uniswap.head.json --as claims'],
  ['simple.dump.json', 'export simple.dump.json --as openzeppelin'],
  ['exact.dump.json', 'export exact.dump.json --as openzeppelin'],
  ['private.proof.json', 'prove names.txt --head private.head.json --secret private.secret --value carol'],
  ['private.absent.json', 'absent names.txt --head private.head.json --secret private.secret --value eve'],
  ['consistency.json', 'prove names.txt --old-size 3'],
  ['release.proofs.json', 'prove release --all'],
])('%s is written the same', async (name, command) => {
  expect(JSON.parse((await frozen().merkle(command)).stdout)).toEqual(parsed(`proofs-v1/${name}`));
});

test.each([
  ['private.proof.json --head private.head.json', 'present: "carol"'],
  ['private.absent.json --head private.head.json', 'absent: "eve"'],
  ['consistency.json --head new.head.json --old-head old.head.json', modelRoot(NAMES.slice(0, 3))],
  [`release.proofs.json ${RELEASE} --file release/docs/notes.txt`, 'has the content of "docs/notes.txt"'],
])('verify %s', async (args, shown) => {
  expect(await frozen().merkle(`verify ${args}`)).toEqual({
    status: 0,
    stdout: expect.stringContaining(shown),
    stderr: '',
  });
});

test.each([
  ['proof', verifyMember, 'carol'],
  ['absent', verifyNonMember, 'eve'],
])('private.%s.msgp holds, and is written the same', (name, verify, value) => {
  const bytes = ['head', name].map((part) => stored(`proofs-v1/private.${part}.msgp`));
  const [head, proof] = [privateHead.unmarshal(bytes[0]), privateProof.unmarshal(bytes[1])];
  expect(verify(head, value, proof)).toBe(true);
  expect([privateHead.marshal(head), privateProof.marshal(proof)]).toEqual(bytes);
});
