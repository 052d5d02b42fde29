import { privateHead, privateProof } from '@x/codec/frontier';
import { verifyMember, verifyNonMember } from '@x/frontier/private';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frozenWorkspace, stored } from '../frozen.js';
import { damagedBytes, damagedJson, damagedValue, forAll, refusalOr, showsNothingNew } from './damage.js';

const file = (ending) => stored(`proofs-v1/private.${ending}`);
const head = privateHead.unmarshal(file('head.msgp'));

test.each([
  ['proof', 'carol', verifyMember, verifyNonMember],
  ['absent', 'eve', verifyNonMember, verifyMember],
])('private.%s.msgp gives its own answer or none', (name, value, verify, verifyOpposite) => {
  const bytes = file(`${name}.msgp`);
  return forAll(fc.oneof(damagedBytes(bytes), damagedValue(privateProof.unmarshal(bytes))), 4, async (bad) => {
    const proof = bad instanceof Uint8Array ? await refusalOr(() => privateProof.unmarshal(bad)) : bad;
    expect(verifyOpposite(head, value, proof)).toBe(false);
    if (verify(head, value, proof)) expect(privateProof.marshal(proof)).toEqual(bytes);
  });
});

test.each([
  ['absent.json', 'verify bad --head private.head.json', damagedJson],
  ['head.json', 'verify private.proof.json --head bad', damagedJson],
  ['secret', 'absent names.txt --scheme private-set --secret bad --value eve', damagedBytes],
])('private.%s, through the command', (ending, command, damaged) => {
  const { merkle, write } = frozenWorkspace('proofs-v1');
  return showsNothingNew(file(ending), damaged, 4, (bad) => {
    write('bad', bad);
    return merkle(command);
  });
});
