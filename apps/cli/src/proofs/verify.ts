// The command verify. What it trusts comes from the flags and the files that they name, and never from the proof.
import { resolve, sep } from 'node:path';
import { type Hash, MerkleError } from '@x/hash';
import { quote } from '@x/hash/text';
import { isDirectory, openSource } from '@x/lists/internal/node';
import type { Copy, HeadInput, Question, ShortHead } from '@x/proofs';
import { loadTrusted, NamedFile } from '@x/proofs/values';
import { type OutOptions, protectInputs, writeLines, writePieces } from '../io/output.js';
import { gathered } from '../io/slices.js';
import { readWhole } from '../io/source.js';
import { asFlags, complain, warn } from '../io/terminal.js';
import { Status } from '../status.js';
import { FAMILIES, readHeadFile } from './input.js';

interface VerifyFlags extends Partial<ShortHead>, Pick<Question, 'expect' | 'decimals' | 'decimalMark'>, OutOptions {
  value?: string;
  file?: string;
  head?: string;
  oldHead?: string;
  signature?: string;
  publicKey?: string;
  round?: bigint;
}

/** `signed` describes the head's signature, where one was checked. */
async function establishTrust(flags: VerifyFlags): Promise<{ head: HeadInput; signed?: string }> {
  const { signature, publicKey, round, root, size, scheme, hash, types, valueSize, hex, raw, foldCase } = flags;
  if (signature === undefined && publicKey === undefined && round === undefined) {
    const short = { root, size, scheme, hash, types, valueSize, hex, raw, foldCase };
    return { head: flags.head === undefined ? short : await readHeadFile(flags.head) };
  }
  if (flags.head === undefined || signature === undefined || publicKey === undefined) {
    const needs = '--head FILE, --signature FILE and --public-key FILE';
    throw new MerkleError('bad-usage', `A signed head needs all of ${needs}.`);
  }
  // Read once, so that the head that is used is the one that was signed.
  const head = await readHeadFile(flags.head);
  const { checkSignature } = await import('../signing/check-signature.js');
  const { valid, detail, warning } = await checkSignature(head.content, { signature, publicKey, round });
  if (warning) complain(`Warning: ${warning}`);
  if (valid) return { head, signed: detail };
  throw new MerkleError('invalid-proof', `Invalid: the head's signature does not hold: ${detail}`);
}

async function copyAt(path: string, hash: Hash, flags: VerifyFlags): Promise<Copy> {
  const stream = hash.create();
  for await (const block of openSource(path).blocks) stream.update(block);
  const place =
    path === '-' ? { name: 'standard input' } : { name: quote(path), path: resolve(path).replaceAll(sep, '/') };
  return { ...place, digest: stream.digest(), mayBeRenamed: flags.signature === undefined };
}

const isShards = (path: string): boolean => /^https?:\/\//i.test(path) || isDirectory(path);

/** The claim that `value` asks for, as a file that is then verified like any other. */
async function claimAt(shards: string, head: HeadInput, value?: string): Promise<object> {
  const address = /\b(?:0x)?[0-9a-f]{40}\b/i.exec(value ?? '')?.[0];
  if (!address) throw new MerkleError('bad-usage', 'For a folder or a URL of shards, give an address with --value.');
  const claim = await (await FAMILIES.airdrop()).findClaim(shards, head, address);
  if (claim) return { index: claim.index, row: claim.row, proof: claim.proof };
  throw new MerkleError(
    'invalid-proof',
    `Invalid: the shards hold no claim for ${address}. That is their word, and no proof.`,
  );
}

async function judge(path: string, flags: VerifyFlags): Promise<Iterable<string>[]> {
  const { head, signed } = await establishTrust(flags);
  const { setup } = await loadTrusted(head);
  const start = signed ? [`Valid: the head is ${signed}\n`] : [];
  if (flags.oldHead !== undefined) {
    const { name, bytes } = await readWhole(path, 'give a proof from "merkle prove --old-size N"');
    const proof = new NamedFile(name, bytes);
    return [start, [(await FAMILIES.list()).describeConsistency(await readHeadFile(flags.oldHead), head, proof)]];
  }
  const { value, expect, decimals, decimalMark, hex, raw } = flags;
  const file = flags.file === undefined ? undefined : await copyAt(flags.file, setup.hash, flags);
  const question = { value, expect, decimals, decimalMark, file, ...(flags.head !== undefined && { hex, raw }) };
  const { describeProof, describeProofStream } = await FAMILIES[setup.family]();
  if (!isShards(path))
    return [start, await describeProofStream(head, openSource(path), { ...question, onWarning: warn })];
  return [start, describeProof(head, await claimAt(path, head, value), { ...question, onWarning: warn })];
}

export async function verify(path: string, flags: VerifyFlags): Promise<Status> {
  protectInputs(flags, path, flags.head, flags.oldHead, flags.file, flags.signature, flags.publicKey);
  // The word "Valid" is printed only once everything has been checked.
  const verdict = await judge(path, flags).catch((error: unknown) =>
    error instanceof MerkleError && error.code === 'invalid-proof' ? error : Promise.reject(error),
  );
  if (verdict instanceof MerkleError) await writeLines([asFlags(verdict.message)], flags);
  else await writePieces(gathered(...verdict), flags);
  return verdict instanceof MerkleError ? Status.invalid : Status.done;
}
