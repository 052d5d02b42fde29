// Electrum's answer, and the hex of `gettxoutproof`.
import * as codecs from '@x/codec/tree';
import { MerkleError } from '@x/hash';
import { fromTxOutProof } from '@x/tree/bitcoin';
import type { Field } from '../../../io/json-file.js';
import { HEX } from '../../../lists/values/notation.js';
import { reversed } from '../../schemes/bitcoin.js';
import type { ReadClaim } from '../places.js';

/** Or the reason why it is not valid. */
export function txOutClaim(file: Field, size: number): ReadClaim | string {
  const bytes = file.bytes();
  try {
    const { values, proof } = fromTxOutProof(size, bytes);
    const turned = codecs.batchProof.toJSON({ ...proof, path: proof.path.map(reversed) });
    return { madeFor: undefined, notation: HEX, values: values.map(reversed), proof: file.with(turned) };
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    return error.message.replace(/^The proof is not valid/, 'the proof does not match this head');
  }
}

export function electrumProof(file: Field): Field {
  const proof = { index: file.get('pos').count(), path: file.get('merkle').decode(codecs.siblings) };
  return file.with(codecs.proof.toJSON(proof));
}
