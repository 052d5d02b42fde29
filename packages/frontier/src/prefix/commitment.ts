// The RFC 6962 tree over a frontier. Only the levels above its blocks are kept, and a proof hashes one block again.
import { type Input, MerkleError, sha256 } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { auditPath, buildLevels, type Levels, rfc6962, rootOf } from '@x/hash/merkle';
import type { Steps } from '@x/hash/threads';
import { CAPACITY, type HashOption, hashOf } from '../options.js';
import type { AbsenceProof, Head } from './absence.js';
import { checkSize, Leaves } from './leaves.js';
import { countBelow, fromSpelling, toSpelling, uncoveredPrefix } from './members.js';
import { tipsOf } from './walk.js';

export interface CommitOptions extends HashOption {
  /** A secret of at least 16 random bytes, from which each leaf gets a blind of its own. */
  salt?: Input;
}

export interface FrontierCommitment {
  readonly head: Head;
  /** Throws `is-member`, or `prefix-of-member` for the strings that a frontier cannot cover. */
  prove(value: Input): AbsenceProof;
  /** Zeroes what it keeps of the salt. It then proves nothing more. */
  destroy(): void;
}

const BLOCK_LEAVES = 2048;
const LEAST_SALT_BYTES = 16;

/** It depends on the set too, so a blind that one commitment has shown says nothing about another with the same salt. */
function blindKeyOf(salt: Input, tips: readonly string[]): Uint8Array {
  const secret = toBytes(salt);
  if (secret.length < LEAST_SALT_BYTES) {
    throw new MerkleError(
      'invalid-salt',
      `A salt of ${secret.length} bytes could be guessed. Give at least ${LEAST_SALT_BYTES} random ones.`,
      { details: { size: secret.length, least: LEAST_SALT_BYTES } },
    );
  }
  const set = sha256.digest(sha256.digestMany(tips.map(fromSpelling)));
  const key = sha256.create().update('merkle-frontier blinds 1').update(set).update(secret).digest();
  if (secret !== salt) secret.fill(0);
  return key;
}

function refuseToProve(sorted: readonly string[], query: string): never {
  if (sorted[countBelow(sorted, query)] === query) {
    throw new MerkleError('is-member', 'This string is a member, so it has no proof of absence.');
  }
  throw new MerkleError(
    'prefix-of-member',
    'This string is absent, but a member begins with it, and a Frontier cannot show that. HashedFrontier can.',
  );
}

function commitmentOf(sorted: readonly string[], leaves: Leaves, top: Levels): FrontierCommitment {
  let isDestroyed = false;
  return {
    get head(): Head {
      return { root: rootOf(top), size: leaves.count };
    },
    prove(value: Input): AbsenceProof {
      if (isDestroyed) throw new MerkleError('destroyed', 'This commitment was destroyed. Commit again.');
      const query = toSpelling(value);
      const prefix = uncoveredPrefix(sorted, query) ?? refuseToProve(sorted, query);
      const index = leaves.indexOf(prefix);
      const inBlock = index % BLOCK_LEAVES;
      const [block] = leaves.blocks(index - inBlock, BLOCK_LEAVES);
      const path = [
        ...auditPath(buildLevels(top.scheme, block), inBlock),
        ...auditPath(top, Math.floor(index / BLOCK_LEAVES)),
      ];
      const blind = leaves.blinds(index, 1);
      return { prefix: fromSpelling(prefix), index, path, ...(blind && { blind }) };
    },
    destroy(): void {
      isDestroyed = true;
      leaves.destroy();
    },
  };
}

function* hashBlocks(sorted: readonly string[], leaves: Leaves, options?: HashOption): Steps<FrontierCommitment> {
  const scheme = rfc6962(hashOf(options));
  const { size } = scheme.hash;
  const roots = new Uint8Array(Math.ceil(leaves.count / BLOCK_LEAVES) * size);
  let done = 0;
  try {
    for (const block of leaves.blocks(0, BLOCK_LEAVES)) {
      roots.set(rootOf(buildLevels(scheme, block)), (done / BLOCK_LEAVES) * size);
      done += block.length / size;
      yield { phase: 'leaves', done, total: leaves.count };
    }
  } catch (error) {
    leaves.destroy();
    throw error;
  }
  return commitmentOf(sorted, leaves, buildLevels(scheme, roots));
}

/** Checks and reads its arguments at once; the steps do the hashing. */
export function commitSteps(sorted: readonly string[], options?: CommitOptions): Steps<FrontierCommitment> {
  const hash = hashOf(options, { foreign: CAPACITY });
  const tips = tipsOf(sorted);
  checkSize(tips);
  const blindKey = options?.salt === undefined ? undefined : blindKeyOf(options.salt, tips);
  return hashBlocks(sorted, new Leaves(tips, hash, blindKey), { hash });
}
