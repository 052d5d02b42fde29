import { hasSize } from '../bytes.js';
import { MerkleError } from '../errors.js';

/** Chains that have been checked, as every back end takes them. */
export interface ChainRun {
  /** Its last four bytes are the number of the first key, which rises by one after every `perKey` chains. */
  prefix: Uint8Array;
  perKey: number;
  /** The bytes in one value. */
  size: number;
  values: Uint8Array;
  /** The first step and the end of each chain. */
  spans: Uint32Array;
}

/** Checks a run of hash chains, and gives each one's first step and end, as a kernel takes them. */
export function checkChains(
  values: Uint8Array,
  valueSize: number,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  mostSteps: number,
): Uint32Array {
  if (!hasSize(values, to?.length * valueSize) || from?.length !== to.length) {
    throw new MerkleError('invalid-input', `Each chain needs a value of ${valueSize} bytes, and its steps.`);
  }
  const spans = new Uint32Array(2 * to.length);
  for (let chain = 0; chain < to.length; chain++) {
    const [first, end] = [from[chain], to[chain]];
    if (!(Number.isInteger(first) && Number.isInteger(end) && first >= 0 && first <= end && end <= mostSteps)) {
      throw new MerkleError('invalid-steps', `Chain ${chain} must run forward, within steps 0 to ${mostSteps}.`);
    }
    spans[2 * chain] = first;
    spans[2 * chain + 1] = end;
  }
  return spans;
}
