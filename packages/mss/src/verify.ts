import { equalBytes, type Input, MerkleError } from '@x/hash';
import { describeValue, hasSize, holds, isBytes, toBytes } from '@x/hash/internal';
import { rootFromPath } from '@x/hash/merkle';
import { keyScheme, leafOf } from './commitment.js';
import { COMMITMENT_SIZE, HASH_TYPE, MAX_DEPTH } from './constants.js';
import { PUBLIC_KEY_SIZE, SALT_VERSION } from './falcon/constants.js';
import { verify as verifyFalcon } from './falcon/verify.js';
import { firstRoundInKeyLifetime, isUint64, toUint64 } from './rounds.js';
import type { SignatureInput, Uint64, VerifierInput } from './types.js';

function malformed(reason: string): never {
  throw new MerkleError('malformed-signature', `The signature is malformed: ${reason}.`, { details: { reason } });
}

function checkVerifier(verifier: VerifierInput): void {
  const commitment = verifier?.commitment;
  if (hasSize(commitment, COMMITMENT_SIZE) && isUint64(verifier.keyLifetime)) return;
  throw new MerkleError(
    'invalid-verifier',
    `A verifier is a commitment of ${COMMITMENT_SIZE} bytes and a keyLifetime.`,
  );
}

/** Also refuses what go-algorand lets pass: another hash, a depth that is not the path's, a sibling of another size. */
function checkForm(candidate: SignatureInput): void {
  if (!Array.isArray(candidate?.proof?.path)) malformed('it has no proof');
  const { signature, index, publicKey, proof } = candidate;
  const { hashType, path, depth } = proof;
  if (!isBytes(signature)) malformed('its Falcon signature is not bytes');
  if (!hasSize(publicKey, PUBLIC_KEY_SIZE)) {
    malformed(`its public key is not ${PUBLIC_KEY_SIZE} bytes`);
  }
  if (hashType !== HASH_TYPE) malformed(`its hash type is ${describeValue(hashType)}, not ${HASH_TYPE} (Sumhash)`);
  if (depth !== path.length)
    malformed(`its depth is ${describeValue(depth)}, but its path has ${path.length} siblings`);
  if (depth > MAX_DEPTH) malformed(`its depth is ${depth}, and the most is ${MAX_DEPTH}`);
  for (const sibling of path) {
    if (!hasSize(sibling, COMMITMENT_SIZE)) malformed(`a sibling is not ${COMMITMENT_SIZE} bytes`);
  }
  if (!isUint64(index)) malformed(`its index is ${describeValue(index)}`);
  if (index >= 2 ** depth) {
    throw new MerkleError(
      'index-out-of-bounds',
      `The signature's index is ${index}, in a tree of ${2 ** depth} leaves.`,
      { details: { index, size: 2 ** depth } },
    );
  }
}

/** `verify` that throws the reason. The cheap checks come first, and Falcon last. */
export function assertValid(verifier: VerifierInput, round: Uint64, message: Input, signature: SignatureInput): void {
  const bytes = toBytes(message);
  checkVerifier(verifier);
  const keyRound = firstRoundInKeyLifetime(verifier, round);
  checkForm(signature);
  const { index, proof, publicKey } = signature;
  const leaf = leafOf({ publicKey, round: keyRound });
  // A verifier does not know the number of keys, so padding counts as leaves. No key hashes to it.
  const root = rootFromPath(keyScheme(), 2 ** proof.depth, Number(index), leaf, proof.path);
  if (!equalBytes(root, verifier.commitment)) {
    throw new MerkleError(
      'key-not-committed',
      `The signature's key is not this verifier's key for round ${round}. Check the round and the verifier.`,
      { details: { round } },
    );
  }
  if (!verifyFalcon(publicKey, bytes, signature.signature)) {
    throw new MerkleError('verification-failed', `The key for round ${round} did not sign this message.`, {
      details: { round },
    });
  }
}

/** False for any wrong or malformed signature or verifier. Only a round or a message of the wrong type throws. */
export function verify(verifier: VerifierInput, round: Uint64, message: Input, signature: SignatureInput): boolean {
  const wanted = toUint64(round, 'round');
  const bytes = toBytes(message);
  return holds(() => {
    assertValid(verifier, wanted, bytes, signature);
    return true;
  });
}

/** Throws unless the Falcon signature names this salt version. As in Algorand, `verify` takes any. */
export function validateSaltVersion(signature: { signature: Uint8Array }, version: number = SALT_VERSION): void {
  if (!isBytes(signature?.signature)) malformed('its Falcon signature is not bytes');
  const found = signature.signature[1] ?? 0;
  if (found === version) return;
  throw new MerkleError(
    'salt-version-mismatch',
    `The signature has salt version ${found}, where ${describeValue(version)} is expected.`,
    { details: { version: found } },
  );
}

/** The verdict of `merkle verify-signature`: `assertValid` for the one salt version that signers use. */
export function assertValidStrict(
  verifier: VerifierInput,
  round: Uint64,
  message: Input,
  signature: SignatureInput,
): void {
  validateSaltVersion(signature);
  assertValid(verifier, round, message, signature);
}

/** Whether the commitment is all zeros, as in an account with no key. A commitment to zero keys is not. */
export function isEmpty(verifier: VerifierInput): boolean {
  checkVerifier(verifier);
  return verifier.commitment.every((byte) => byte === 0);
}
