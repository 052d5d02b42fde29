// Algorand's fixed-length forms, which are hashed and never sent.
import { concatBytes } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { type Codec, schemaOf } from '../schema/codec.js';
import { refuse, reporting, within } from '../schema/fault.js';
import { toCtForm } from './falcon-ct.js';
import type { CommittablePublicKey, Proof, Signature } from './types.js';

export interface HashableCodec<Value, Input = Value> extends Codec<Value, Input> {
  /** The fixed-length form. */
  hashable(value: Input): Uint8Array;
}

/** By hash type: SHA-512/256, Sumhash, SHA-256, SHA-512. */
const DIGEST_SIZES = [32, 64, 32, 64];
const SUMHASH = 1;
const MAX_DEPTH = 16;

export function withHashable<Value, Input>(
  codec: Codec<Value, Input>,
  form: (value: Value) => Uint8Array,
): HashableCodec<Value, Input> {
  const { take } = schemaOf(codec);
  return { ...codec, hashable: (input) => reporting('make the hashable form', () => form(take(input))) };
}

function littleEndian64(value: bigint): Uint8Array {
  const encoded = new Uint8Array(8);
  new DataView(encoded.buffer).setBigUint64(0, value, true);
  return encoded;
}

/** Falcon with Sumhash is set 0, written in two bytes. */
function primitivesId(): Uint8Array {
  return new Uint8Array(2);
}

export function proofForm({ hashType, path, depth }: Proof): Uint8Array {
  if (depth > MAX_DEPTH) within('depth', () => refuse('too-large', `is ${depth}, but the limit is ${MAX_DEPTH}`));
  // Padding or cutting the path, or a sibling, would make different proofs hash alike.
  if (path.length !== depth) {
    within('path', () => refuse('invalid-value', `has ${path.length} elements, but the depth is ${depth}`));
  }
  const size = DIGEST_SIZES[hashType];
  const form = new Uint8Array(1 + MAX_DEPTH * size);
  form[0] = depth;
  for (const [level, sibling] of path.entries()) {
    if (sibling.length !== 0 && sibling.length !== size) {
      within(`path[${level}]`, () => refuse('invalid-value', `must have ${size} bytes or none, not ${sibling.length}`));
    }
    form.set(sibling, 1 + (MAX_DEPTH - depth + level) * size);
  }
  return form;
}

export function signatureForm({ signature, publicKey, index, proof }: Signature): Uint8Array {
  if (proof.hashType !== SUMHASH) {
    within('proof.hashType', () => refuse('invalid-value', `must be ${SUMHASH} (Sumhash), not ${proof.hashType}`));
  }
  const ct = within('signature', () => toCtForm(signature));
  const path = within('proof', () => proofForm(proof));
  return concatBytes(primitivesId(), ct, publicKey, littleEndian64(index), path);
}

export function publicKeyForm({ publicKey, round }: CommittablePublicKey): Uint8Array {
  return concatBytes(toBytes('KP'), primitivesId(), littleEndian64(round), publicKey);
}
