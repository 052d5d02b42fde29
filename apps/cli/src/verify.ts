import { MerkleError, toHex } from '@x/hash';
import { verifyBatch, verify as verifyOne } from '@x/tree';
import { displayValue } from './batch.js';
import { type Commitment, checkRoot, headFields, readHeadFile } from './head-file.js';
import { parseHex } from './json-file.js';
import { type OutOptions, protectInputs, writeLines } from './output.js';
import { type Claim, indicesIn, readClaims } from './proof-file.js';
import { chooseSetup, type SchemeOptions } from './setup.js';
import { Status } from './status.js';
import { counted, quote } from './terminal.js';

interface VerifyOptions extends SchemeOptions, OutOptions {
  head?: string;
  root?: string;
  size?: number;
}

async function trustedCommitment(options: VerifyOptions): Promise<Commitment> {
  if (options.head !== undefined) return readHeadFile(options.head);
  if (options.root === undefined || options.size === undefined) {
    throw new MerkleError('bad-usage', 'Give the head that you trust: --head FILE, or --root HEX with --size N.');
  }
  const root = parseHex(options.root);
  if (!root) throw new MerkleError('invalid-root', `--root must be bytes in hex, not ${quote(options.root, 140)}.`);
  return { setup: chooseSetup(options), head: { root, size: options.size } };
}

function holds({ values, proof }: Claim, { head, setup: { scheme } }: Commitment): boolean {
  if ('indices' in proof) return values.length > 0 && verifyBatch(head, values, proof, { scheme });
  return values.length === 1 && verifyOne(head, values[0], proof, { scheme });
}

function explain({ madeFor }: Claim, trusted: Commitment): string {
  const stated: Record<string, unknown> = Object(madeFor);
  const fold = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);
  const differences = Object.entries(headFields(trusted))
    .filter(([name, value]) => name in stated && fold(stated[name]) !== fold(value))
    .map(([name]) => name);
  return differences.length > 0 ? ` It says that it was made for another ${differences.join(', ')}.` : '';
}

function* listProved(claims: Claim[], { head }: Commitment): Iterable<string> {
  yield `Valid: in the list of ${counted(head.size, 'value')} with root ${toHex(head.root)}`;
  for (const claim of claims) {
    for (const [at, index] of indicesIn(claim).entries()) {
      yield `  index ${index}: ${displayValue(claim.values[at], claim.valueFormat)}`;
    }
  }
}

export async function verify(proofPath: string, options: VerifyOptions): Promise<Status> {
  protectInputs(options, proofPath, options.head);
  const trusted = await trustedCommitment(options);
  checkRoot(trusted);
  const claims = await readClaims(proofPath);
  if (claims.length === 0) {
    await writeLines(['Invalid: the file holds no proof.'], options);
    return Status.invalid;
  }
  const failed = claims.findIndex((claim) => !holds(claim, trusted));
  if (failed >= 0) {
    const which = claims.length === 1 ? 'the proof' : `proofs[${failed}]`;
    await writeLines([`Invalid: ${which} does not match this head.${explain(claims[failed], trusted)}`], options);
    return Status.invalid;
  }
  await writeLines(listProved(claims, trusted), options);
  return Status.done;
}
