// From values to leaves. Ethereum's libraries hand bytes over as `0x…` strings, and to us a string is text.
import { type Input, keccak256, MerkleError, type Values } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { hashLeaves } from '@x/hash/merkle';
import { NODE_SIZE, SCHEME } from './scheme.js';

/** The caller's mistake and not the prover's, so a verifier throws it too. */
export class HexTextError extends MerkleError {
  constructor() {
    super(
      'invalid-value',
      'A value is a 0x… string, which would be hashed as text, and no contract would accept its proof. Pass bytes: fromHex(value) from @x/hash, hexToBytes in viem, or getBytes in ethers.',
    );
  }
}

export function checkNotHex(value: Input): void {
  if (typeof value === 'string' && /^0x[0-9a-f]*$/i.test(value.trim())) throw new HexTextError();
}

function* eachChecked(values: Iterable<Input>): Generator<Input> {
  for (const value of values) {
    checkNotHex(value);
    yield value;
  }
}

/** A flat list holds no strings, and what is no list at all is for the hash to refuse. */
function withoutHex(values: Values): Values {
  const isIterable = typeof values === 'object' && values !== null && Symbol.iterator in values;
  return isIterable && !ArrayBuffer.isView(values) ? eachChecked(values) : values;
}

export function simpleLeaves(leaves: Values): Uint8Array {
  return hashLeaves(SCHEME, withoutHex(leaves));
}

/** `simpleLeaves` for one who only reads them, word by word: leaves that already stand end to end are not copied. */
export function borrowedLeaves(leaves: Values): Uint8Array {
  const { data, valueSize } = (leaves ?? {}) as { data?: unknown; valueSize?: number };
  return valueSize === NODE_SIZE && isBytes(data) && data.byteOffset % 4 === 0 ? data : simpleLeaves(leaves);
}

/** Hashing twice keeps a leaf apart from a node, whose preimage has 64 bytes. */
export function standardLeaves(abiEncodedValues: Values): Uint8Array {
  return keccak256.digestMany({ data: keccak256.digestMany(withoutHex(abiEncodedValues)), valueSize: NODE_SIZE });
}
