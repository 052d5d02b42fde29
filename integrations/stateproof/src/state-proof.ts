// Checks that voters with more than the proven weight have signed a message.
import type { Loose, Proof } from '@x/codec/mss';
import { MerkleError, sumhash512 } from '@x/hash';
import { assertValid, HASH_TYPE, SALT_VERSION, validateSaltVersion } from '@x/mss';
import { algorandVector, verifyBatch } from '@x/tree';
import { Fields } from './fields.js';
import { coinSeed, participantLeaf, type Statement, slotLeaf } from './preimages.js';
import { holds } from './responses.js';
import { areEnoughCoins, drawCoins } from './weights.js';
import { type Reveal, SHA256_SIZE, type StateProof, SUMHASH_SIZE, stateProofCodec } from './wire.js';

const MAX_TREE_DEPTH = 20;
/** 640 reveals and their paths take under 5 MB. */
const MAX_PROOF_BYTES = 8 * 2 ** 20;

function refuse(code: string, reason: string, details?: object, cause?: unknown): never {
  throw new MerkleError(code, `The state proof is not valid: ${reason}.`, {
    details: { ...details, reason },
    ...(cause ? { cause } : {}),
  });
}

function decode(encoded: Uint8Array): StateProof {
  if (encoded?.length > MAX_PROOF_BYTES)
    refuse('malformed-proof', `it has over ${MAX_PROOF_BYTES / 2 ** 20} MiB`, {
      size: encoded.length,
      limit: MAX_PROOF_BYTES,
    });
  try {
    return stateProofCodec.unmarshal(encoded);
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    const { field, reason } = error.details;
    refuse('malformed-proof', `${field || 'the value'} ${reason}`, error.details, error);
  }
}

/** go-algorand lets much of this pass, though no honest proof has it. */
function checkForm({ slotCommitment, slotProof, participantProof, saltVersion }: StateProof): void {
  if (saltVersion !== SALT_VERSION)
    refuse('unknown-salt-version', `its salt version is ${saltVersion}, not 0`, { version: saltVersion });
  if (slotCommitment.length !== SUMHASH_SIZE) {
    refuse('wrong-commitment-size', `its commitment has ${slotCommitment.length} bytes, not ${SUMHASH_SIZE}`, {
      size: slotCommitment.length,
      expected: SUMHASH_SIZE,
    });
  }
  for (const { hashType, depth, path } of [slotProof, participantProof]) {
    if (hashType !== HASH_TYPE) refuse('wrong-hash-type', `a tree has hash type ${hashType}, not 1 (Sumhash)`);
    if (depth > MAX_TREE_DEPTH)
      refuse('tree-too-deep', `a tree has depth ${depth}, and the most is ${MAX_TREE_DEPTH}`, {
        depth,
        limit: MAX_TREE_DEPTH,
      });
    if (path.some(({ length }) => length !== SUMHASH_SIZE)) refuse('wrong-sibling-size', 'a sibling is not a digest');
  }
  if (slotProof.depth !== participantProof.depth) refuse('depth-mismatch', 'its two trees differ in depth');
}

function checkReveals({ positions, reveals }: StateProof): void {
  const named = new Set(positions);
  for (const position of named) {
    if (!reveals.has(position))
      refuse('missing-reveal', `it names position ${position}, but does not reveal it`, { position });
  }
  for (const position of reveals.keys()) {
    if (!named.has(position))
      refuse('unused-reveal', `it reveals position ${position}, which no coin names`, { position });
  }
}

/** Whether each reveal's leaf is at its position under `root`. */
function areCommitted(
  { reveals }: StateProof,
  leafOf: (reveal: Reveal) => Uint8Array,
  root: Uint8Array,
  { depth, path }: Proof,
): boolean {
  const indices = [...reveals.keys()].map(Number);
  // The number of voters is not known, so padding counts as leaves. No voter or slot hashes to it.
  const head = { root, size: 2 ** depth };
  return verifyBatch(
    head,
    [...reveals.values()].map(leafOf),
    { indices, path },
    { scheme: algorandVector(sumhash512) },
  );
}

function areSlotsCommitted(proof: StateProof): boolean {
  // A malformed signature has no leaf.
  return holds(() => areCommitted(proof, ({ slot }) => slotLeaf(slot), proof.slotCommitment, proof.slotProof));
}

function checkSignatures({ round, messageHash }: Statement, proof: StateProof): void {
  for (const [position, { participant, slot }] of proof.reveals) {
    try {
      validateSaltVersion(slot.signature);
      assertValid(participant.verifier, round, messageHash, slot.signature);
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      const voter = `voter ${position}`;
      const details = { position, round };
      if (error.code === 'salt-version-mismatch')
        refuse(error.code, `${voter} signed with another salt version`, details, error);
      if (error.code === 'malformed-signature')
        refuse(error.code, `the signature of ${voter} is malformed`, details, error);
      // A signature that is as the prover committed to it has not been damaged: it was made for something else.
      const isIntact = areSlotsCommitted(proof);
      if (isIntact && error.code === 'key-not-committed') {
        refuse('wrong-round', `the key of ${voter} is not its key for round ${round}`, details, error);
      }
      if (isIntact && error.code === 'verification-failed') {
        refuse('wrong-message', `${voter} did not sign this message`, details, error);
      }
      refuse('invalid-signature', `the signature of ${voter} does not hold`, details, error);
    }
  }
}

/** The coins that fall outside the weight of the voter named for them. */
function missedCoins(statement: Statement, { slotCommitment, signedWeight, positions, reveals }: StateProof): number[] {
  const coins = drawCoins(coinSeed(statement, slotCommitment, signedWeight), signedWeight, positions.length);
  return coins.flatMap((coin, at) => {
    const { participant, slot } = reveals.get(positions[at]) as Reveal;
    return slot.weightBefore <= coin && coin < slot.weightBefore + participant.weight ? [] : [at];
  });
}

function check(statement: Statement, proof: StateProof): void {
  const { signedWeight, positions, reveals, participantProof } = proof;
  checkForm(proof);
  checkReveals(proof);
  if (!areEnoughCoins(positions.length, signedWeight, statement.lnProvenWeight)) {
    refuse('insufficient-weight', `${positions.length} coins and a claimed weight of ${signedWeight} are too little`, {
      coins: positions.length,
      signedWeight,
    });
  }

  const missed = missedCoins(statement, proof);
  // Any change to the seed draws all coins anew. This only chooses between reasons: one missed coin is a refusal.
  const hasOtherSeed = missed.length > positions.length / 4;
  if (!areCommitted(proof, (one) => participantLeaf(one.participant), statement.votersCommitment, participantProof)) {
    if (hasOtherSeed) refuse('wrong-voters', 'it was not made for the trusted voters');
    refuse('participants-not-committed', "its voters' keys, weights and path do not give the trusted commitment");
  }
  checkSignatures(statement, proof);
  if (!areSlotsCommitted(proof)) refuse('slots-not-committed', 'its slots and their path do not give its commitment');
  if (hasOtherSeed) refuse('wrong-weight', 'its coins were not drawn for this claimed weight and proven weight');
  if (missed.length > 0)
    refuse('wrong-position', `coin ${missed[0]} does not fall on voter ${positions[missed[0]]}`, {
      index: missed[0],
      position: positions[missed[0]],
    });

  // go-algorand's sum of the two wraps at 2^64.
  for (const [position, { participant, slot }] of reveals) {
    if (slot.weightBefore + participant.weight <= signedWeight) continue;
    refuse('weight-overflow', `the weight of voter ${position} ends past the claimed weight`, { position });
  }
}

/** `verifyStateProof` that throws the reason for a refusal. `signedWeight` is only the prover's claim: see `weightOfLn`. */
export function assertStateProof(trusted: Loose<Statement>, proof: Uint8Array): { signedWeight: bigint } {
  const fields = new Fields(trusted, 'invalid-trust', 'what is trusted');
  const statement = {
    votersCommitment: fields.bytes('votersCommitment', SUMHASH_SIZE),
    lnProvenWeight: fields.uint64('lnProvenWeight'),
    round: fields.uint64('round'),
    messageHash: fields.bytes('messageHash', SHA256_SIZE),
  };
  const decoded = decode(proof);
  check(statement, decoded);
  return { signedWeight: decoded.signedWeight };
}

/** Whether the trusted voters have signed `messageHash`, with their keys for `round`. `proof` is msgpack. */
export function verifyStateProof(trusted: Loose<Statement>, proof: Uint8Array): boolean {
  return holds(() => assertStateProof(trusted, proof));
}
