// Verifies a set's proofs, each of which is for one value.
import type { Field } from '@x/codec/files';
import * as codecs from '@x/codec/frontier';
import { verifyAbsence, verifyMember, verifyNonMember } from '@x/frontier';
import * as privateSets from '@x/frontier/private';
import { concatBytes, equalBytes, type Hash } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import type { Trusted } from '../files/head.js';
import { unreadRows } from '../values/notation.js';
import { barePath, MISMATCH, type Verdict, type Verifier } from '../verify/verdict.js';

/** The answer that a valid proof shows. */
type SetCheck = (trusted: Trusted, value: Uint8Array, proof: Field) => 'present' | 'absent' | false;

const answerOf = ({ member }: { member: boolean }): 'present' | 'absent' => (member ? 'present' : 'absent');

const CHECKS: Record<string, SetCheck> = {
  'hashed-frontier'({ root, setup: { hash } }, value, field) {
    const proof = field.decode(codecs.setProof);
    return (proof.member ? verifyMember : verifyNonMember)(root, value, proof, { hash }) && answerOf(proof);
  },
  frontier({ root, size = 0, setup: { hash } }, value, field) {
    return verifyAbsence({ root, size }, value, field.decode(codecs.absenceProof), { hash }) && 'absent';
  },
  'private-set'({ root, publicKey = new Uint8Array(0), capacity = 0 }, value, field) {
    const proof = field.decode(codecs.privateProof);
    const verify = proof.member ? privateSets.verifyMember : privateSets.verifyNonMember;
    return verify({ root, publicKey, capacity }, value, proof) && answerOf(proof);
  },
};

/**
 * The root that a set with `foldCase` publishes. Every hash inside a set begins with the byte 0, 1 or 2, so no proof leads
 * to this one, and a verifier who leaves the option out accepts nothing.
 */
export function foldedRoot(setRoot: Uint8Array, hash: Hash): Uint8Array {
  return hash.digest(concatBytes(toBytes('merkle-set/fold-case/v1'), setRoot));
}

export const SET_VERIFIER: Verifier = {
  family: 'set',
  rowNotation: unreadRows,
  checkerFor(trusted) {
    const { names, hash } = trusted.setup;
    return (values, field): Verdict => {
      const setRoot = field.optional('setRoot')?.bytes();
      if (names.foldCase ? !setRoot || !equalBytes(foldedRoot(setRoot, hash), trusted.root) : setRoot) return MISMATCH;
      const { setRoot: _, ...proof } = Object(field.value);
      const inner = { ...trusted, root: setRoot ?? trusted.root };
      const answer = values.length === 1 && CHECKS[names.scheme](inner, values[0], field.with(proof));
      return answer ? [{ present: answer === 'present' }] : MISMATCH;
    };
  },
  readForeign: barePath,
};
