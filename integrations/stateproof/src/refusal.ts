import { MerkleError } from '@x/hash';

/** Turns a check that throws its reason into a verdict. */
export function holds(check: () => unknown): boolean {
  try {
    return check() !== false;
  } catch (error) {
    // A proof under algod's default hash may be honest. It is the request that has to change.
    if (error instanceof MerkleError && error.code !== 'sha256-required') return false;
    throw error;
  }
}
