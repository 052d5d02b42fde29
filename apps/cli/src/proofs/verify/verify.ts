import { MerkleError } from '@x/hash';
import { type Field, readJsonFile } from '../../io/json-file.js';
import { type OutOptions, protectInputs, writeLines, writePieces } from '../../io/output.js';
import { gathered } from '../../io/slices.js';
import { Status } from '../../status.js';
import { CONSISTENCY_FILE } from '../consistency-file.js';
import { type Commitment, checkRoot } from '../head-file.js';
import { claimsIn } from '../proof-file.js';
import { judgeConsistency } from './consistency.js';
import { foreignClaim, isForeign } from './foreign/claims.js';
import { judgeClaims } from './inclusion.js';
import { checkExpectation, checkKindFlags, type Question } from './question.js';
import { establishTrust, type TrustOptions } from './trust.js';
import type { Verdict } from './verdict.js';

interface VerifyOptions extends TrustOptions, Question, OutOptions {
  oldHead?: string;
}

async function judge(file: Field, trusted: Commitment, options: VerifyOptions): Promise<Verdict> {
  if (options.oldHead !== undefined) return judgeConsistency(file, trusted, options.oldHead);
  if (Object(file.value).format === CONSISTENCY_FILE.format) {
    throw new MerkleError(
      'bad-usage',
      'This proves that a list has only grown: give its earlier head with --old-head.',
    );
  }
  if (!isForeign(file)) return judgeClaims(await claimsIn(file), trusted, options);
  const claim = await foreignClaim(file, trusted, options);
  if (typeof claim === 'string') return { invalid: claim };
  // Only Bitcoin's proofs may hold values of their own. Any other claim has been made from --value.
  return judgeClaims([claim], trusted, trusted.setup.values === 'txids' ? options : { ...options, value: undefined });
}

/** `prove` takes the decimals from the head, but a verdict never depends on them. */
function unitHint({ decimals }: Commitment, options: VerifyOptions): string {
  const isInDoubt = decimals && options.decimals === undefined && options.value?.includes(',');
  return isInDoubt ? ` If --value is in whole tokens, add --decimals ${decimals}.` : '';
}

export async function verify(proofPath: string, options: VerifyOptions): Promise<Status> {
  const { head, oldHead, file, signature, publicKey } = options;
  protectInputs(options, proofPath, head, oldHead, file, signature, publicKey);
  async function reject(reason: string): Promise<Status> {
    await writeLines([`Invalid: ${reason}`], options);
    return Status.invalid;
  }
  const trust = await establishTrust(options);
  if ('invalid' in trust) return reject(trust.invalid);
  const { commitment, signed } = trust;
  checkRoot(commitment);
  checkExpectation(commitment.setup, options);
  if (head !== undefined) checkKindFlags(commitment.setup, options);
  const proof = await readJsonFile(proofPath, 'merkle prove', { takesBareHex: true });
  const verdict = await judge(proof, commitment, options);
  // The word "Valid" is printed only once everything holds.
  if ('invalid' in verdict) return reject(verdict.invalid + unitHint(commitment, options));
  function* pieces(shown: Iterable<string>): Iterable<string> {
    if (signed) yield `Valid: the head is ${signed}\n`;
    yield* shown;
  }
  await writePieces(gathered(pieces(verdict.shown)), options);
  return Status.done;
}
