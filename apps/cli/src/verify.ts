import { MerkleError, toHex } from '@x/hash';
import { displayValue } from './batch.js';
import { type Commitment, checkRoot, headFields, readHeadFile } from './head-file.js';
import { type Field, parseHex } from './json-file.js';
import { type OutOptions, protectInputs, writeLines } from './output.js';
import { type Claim, readClaims } from './proof-file.js';
import { chooseSetup, type SchemeOptions } from './setup.js';
import { Status } from './status.js';
import type { Finding, Structure } from './structure.js';
import { quote } from './terminal.js';
import { cleanText } from './unicode.js';

interface VerifyOptions extends SchemeOptions, OutOptions {
  head?: string;
  root?: string;
  size?: number;
}

async function trustedCommitment(options: VerifyOptions): Promise<Commitment> {
  if (options.head !== undefined) return readHeadFile(options.head);
  const setup = chooseSetup(options);
  if (options.root === undefined || (options.size === undefined && !setup.needsNoSize)) {
    throw new MerkleError('bad-usage', 'Give the head that you trust: --head FILE, or --root HEX with --size N.');
  }
  const root = parseHex(options.root);
  if (!root) throw new MerkleError('invalid-root', `--root must be bytes in hex, not ${quote(options.root, 140)}.`);
  return { setup, head: { root, size: options.size } };
}

/** No list holds text with spaces around it, so " alice" would be truly absent from a set that has alice. */
function isAsListed({ valueFormat, values }: Claim): boolean {
  const isClean = (text: string): boolean => text === cleanText(text);
  return valueFormat !== 'text' || values.every((value) => isClean(Buffer.from(value).toString()));
}

function check(claim: Claim<Field>, { head, setup }: Commitment, structure: Structure): Finding | undefined {
  try {
    const finding = structure.check(head, claim.values, claim.proof);
    return finding?.labels.includes('absent') && !isAsListed(claim) ? undefined : finding;
  } catch (error) {
    // A proof of another scheme has other fields, and is no damaged file.
    const stated = Object(claim.madeFor).scheme;
    if (error instanceof MerkleError && stated !== undefined && stated !== setup.names.scheme) return undefined;
    throw error;
  }
}

function explain({ madeFor }: Claim, trusted: Commitment): string {
  const stated: Record<string, unknown> = Object(madeFor);
  const fold = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);
  const differences = Object.entries(headFields(trusted))
    .filter(([name, value]) => name in stated && fold(stated[name]) !== fold(value))
    .map(([name]) => name);
  return differences.length > 0 ? ` It says that it was made for another ${differences.join(', ')}.` : '';
}

function* listProved(claims: Claim[], findings: Finding[], { head }: Commitment): Iterable<string> {
  yield `Valid: ${findings[0].subject} with root ${toHex(head.root)}`;
  for (const [number, { values, valueFormat }] of claims.entries()) {
    for (const [at, label] of findings[number].labels.entries())
      yield `  ${label}: ${displayValue(values[at], valueFormat)}`;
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
  const structure = await trusted.setup.load();
  const findings: Finding[] = [];
  for (const claim of claims) {
    const finding = check(claim, trusted, structure);
    if (!finding) {
      const which = claims.length === 1 ? 'the proof' : `proofs[${findings.length}]`;
      await writeLines([`Invalid: ${which} does not match this head.${explain(claim, trusted)}`], options);
      return Status.invalid;
    }
    findings.push(finding);
  }
  await writeLines(listProved(claims, findings, trusted), options);
  return Status.done;
}
