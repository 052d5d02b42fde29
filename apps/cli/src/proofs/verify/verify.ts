import { MerkleError, toHex } from '@x/hash';
import { type Field, parseHex } from '../../io/json-file.js';
import { type OutOptions, protectInputs, writeLines, writePieces } from '../../io/output.js';
import { gathered } from '../../io/slices.js';
import { openSource } from '../../io/source.js';
import { complain, quote } from '../../io/terminal.js';
import { fileOf, isCleanText } from '../../lists/values/notation.js';
import { Status } from '../../status.js';
import { type Commitment, checkRoot, headFields, readHeadFile } from '../head-file.js';
import { type Claim, readClaims } from '../proof-file.js';
import { chooseSetup, type SchemeOptions, type Setup } from '../schemes/setup.js';
import type { Finding, Structure } from '../schemes/structure.js';
import { listProved } from './proved-values.js';

interface VerifyOptions extends SchemeOptions, OutOptions {
  head?: string;
  root?: string;
  size?: number;
  file?: string;
}

async function trustedCommitment(options: VerifyOptions): Promise<Commitment> {
  if (options.head !== undefined) return readHeadFile(options.head);
  const setup = await chooseSetup(options);
  if (options.root === undefined || (options.size === undefined && !setup.needsNoSize)) {
    throw new MerkleError('bad-usage', 'Give the head that you trust: --head FILE, or --root HEX with --size N.');
  }
  const root = parseHex(options.root);
  if (!root) throw new MerkleError('invalid-root', `--root must be bytes in hex, not ${quote(options.root, 140)}.`);
  return { setup, head: { root, size: options.size } };
}

/** Whether the values are written as the list's are. The same bytes could otherwise be read as something else. */
function isAsListed({ notation, values }: Claim, { labels }: Finding, setup: Setup): boolean {
  if ((notation.format === 'abi') !== (setup.values === 'rows')) return false;
  if (notation.format === 'abi') return notation.types === (setup.notation.types ?? notation.types);
  if (!labels.includes('absent')) return true;
  // " alice" is truly absent from a set that has alice, and so are the bytes 0xab from one that has the text 0xab.
  return notation.format === setup.notation.format && (notation.format !== 'text' || values.every(isCleanText));
}

function check(claim: Claim<Field>, { head, setup }: Commitment, structure: Structure): Finding | undefined {
  try {
    const finding = structure.check(head, claim.values, claim.proof);
    return finding && isAsListed(claim, finding, setup) ? finding : undefined;
  } catch (error) {
    // A proof of another scheme has other fields, and is no damaged file.
    const stated = Object(claim.madeFor).scheme;
    if (error instanceof MerkleError && stated !== undefined && stated !== setup.names.scheme) return undefined;
    throw error;
  }
}

function explain({ madeFor, notation }: Claim, trusted: Commitment): string {
  const stated: Record<string, unknown> = Object(madeFor);
  const fold = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);
  const differences = Object.entries(headFields(trusted))
    .filter(([name, value]) => name in stated && name !== 'valueFormat' && fold(stated[name]) !== fold(value))
    .map(([name]) => name);
  if (trusted.setup.isSet && notation.format !== trusted.setup.notation.format) differences.push('kind of value');
  return differences.length > 0 ? ` It says that it was made for another ${differences.join(', ')}.` : '';
}

/** The verdict, unless the file has the content of the one file proved. */
async function fileMismatch(
  path: string,
  [{ notation, values }, other]: Claim[],
  { hash }: Setup,
): Promise<string | undefined> {
  if (other || notation.format !== 'file' || values.length !== 1) {
    throw new MerkleError('bad-usage', '--file needs a proof of just one file of a directory.');
  }
  const stream = hash.create();
  for await (const block of openSource(path).blocks) stream.update(block);
  const proved = fileOf(values[0]);
  if (toHex(stream.digest()) === proved.hash) return undefined;
  return `Invalid: ${quote(path)} does not have the content that is proved for ${quote(proved.path)}.`;
}

export async function verify(proofPath: string, options: VerifyOptions): Promise<Status> {
  protectInputs(options, proofPath, options.head, options.file);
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
  const { types } = claims[0].notation;
  if (types && !trusted.setup.notation.types) {
    complain(`Warning: the types ${types} are the proof's own word. Give those that you expect with --types.`);
  }
  const mismatch = options.file !== undefined && (await fileMismatch(options.file, claims, trusted.setup));
  if (mismatch) {
    await writeLines([mismatch], options);
    return Status.invalid;
  }
  await writePieces(gathered(listProved(claims, findings, trusted)), options);
  return Status.done;
}
