// Algorand's fixed-length forms, which are hashed and never sent.
import { concatBytes } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { type Codec, schemaOf } from '../schema/codec.js';
import { refuse, reporting, within } from '../schema/fault.js';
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

// A Falcon signature travels compressed and is hashed in its CT form, which has a fixed length.

export const CT_SIZE = 1538;

const COMPRESSED_HEADER = 0xba;
const CT_HEADER = 0xda;
const MAX_COMPRESSED_SIZE = 1423;
const COEFFICIENTS = 1024;
const MAX_MAGNITUDE = 2047;
/** In bits. */
const LONGEST_COEFFICIENT = 24;

function malformed(reason: string): never {
  refuse('invalid-value', `is not a compressed Falcon signature: ${reason}`);
}

/** Unlike the reference, it refuses bytes left over, so that no two inputs have the same CT form. */
function toCtForm(compressed: Uint8Array): Uint8Array {
  if (compressed[0] !== COMPRESSED_HEADER) malformed('it does not start with 0xba');
  if (compressed.length > MAX_COMPRESSED_SIZE) malformed(`it is longer than ${MAX_COMPRESSED_SIZE} bytes`);
  const end = 8 * compressed.length;
  // With zeros after it, so that four bytes can be read from any place.
  const padded = new Uint8Array(MAX_COMPRESSED_SIZE + 4);
  padded.set(compressed);
  const words = new DataView(padded.buffer);
  let position = 16;

  /** The next 25 bits or more, from the top bit down. */
  const peek = (): number => words.getInt32(position >> 3) << (position & 7);

  /** In 12 bits of two's complement. It is stored as a sign, the low 7 bits, a zero for each further 128, and a one. */
  function coefficient(): number {
    const window = peek();
    const zeros = Math.clz32(window << 8);
    const magnitude = (zeros << 7) | ((window >> 24) & 0x7f);
    if (magnitude > MAX_MAGNITUDE) {
      malformed(
        position + LONGEST_COEFFICIENT > end ? 'it ends too soon' : `a coefficient is beyond ±${MAX_MAGNITUDE}`,
      );
    }
    const sign = window >> 31;
    if (magnitude === 0 && sign !== 0) malformed('a coefficient is minus zero');
    position += 9 + zeros;
    return ((magnitude ^ sign) - sign) & 0xfff;
  }

  const ct = new Uint8Array(CT_SIZE);
  ct[0] = CT_HEADER;
  ct[1] = compressed[1];
  for (let done = 0, at = 2; done < COEFFICIENTS; done += 2) {
    const pair = (coefficient() << 12) | coefficient();
    ct[at++] = pair >> 16;
    ct[at++] = pair >> 8;
    ct[at++] = pair;
  }
  const fill = -position & 7;
  if (Math.clz32(peek()) < fill) malformed('its fill bits are not zero');
  if (position + fill < end) malformed('it has bytes left over');
  return ct;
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
  if (depth > MAX_DEPTH)
    within('depth', () => refuse('too-large', `is ${depth}, but the limit is ${MAX_DEPTH}`, { limit: MAX_DEPTH }));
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
