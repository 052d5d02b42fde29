// Proofs that other tools wrote, put in the form of our own. They name no value, or none that is to be believed.
import { MerkleError } from '@x/hash';
import type { Field } from '../../../io/json-file.js';
import type { Commitment } from '../../head-file.js';
import type { ReadClaim } from '../places.js';
import { askedNotation, type Question } from '../question.js';

const MARKS = ['proof', 'claims', 'merkle', 'path', 'result'];

export function isForeign({ value }: Field): boolean {
  if (typeof value === 'string' || Array.isArray(value)) return true;
  const fields = Object(value);
  return fields.format === undefined && MARKS.some((name) => name in fields);
}

/** The claim, or the reason why the file shows nothing. */
export async function foreignClaim(
  answer: Field,
  { head, setup }: Commitment,
  question: Question,
): Promise<ReadClaim | string> {
  // A server's answer may still be in its JSON-RPC envelope.
  const file = Object(answer.value).result === undefined ? answer : answer.get('result');
  const isElectrum = Object(file.value).merkle !== undefined;
  const isHex = typeof file.value === 'string';
  if ((isElectrum || isHex) && setup.values !== 'txids') {
    throw new MerkleError('bad-usage', 'This looks like a proof from Bitcoin: use --scheme bitcoin.');
  }
  if (isHex) return (await import('./bitcoin.js')).txOutClaim(file, head.size ?? 0);
  const { value } = question;
  if (value === undefined) {
    throw new MerkleError('bad-usage', 'Say what this file should prove, with --value.');
  }
  const notation = askedNotation(setup, question);
  if (setup.isEthereum) return (await import('./ethereum.js')).ethereumClaim(file, value, setup, notation);
  if (!isElectrum && Object(file.value).path === undefined) {
    const remedy = 'for Ethereum, use --scheme openzeppelin, merkletreejs or uniswap';
    throw new MerkleError('bad-usage', `This is no proof of the scheme ${setup.names.scheme}: ${remedy}.`);
  }
  const proof = isElectrum ? (await import('./bitcoin.js')).electrumProof(file) : file;
  return { madeFor: undefined, notation, values: [notation.parse(value)], proof };
}
