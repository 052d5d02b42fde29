import * as codecs from '@x/codec/tree';
import type { ValueFormat } from './batch.js';
import { type Field, type FileFormat, jsonLines, jsonListLines, readJsonFile } from './json-file.js';

export const PROOF_FILE: FileFormat = { format: 'merkle-proof', version: 1 };
export const PROOF_LIST_FILE: FileFormat = { format: 'merkle-proof-list', version: 1 };

/** That these values stand at the proof's indices. */
export interface Claim {
  /** The head that the prover had. It may explain a refusal, and is never trusted. */
  madeFor: unknown;
  valueFormat: ValueFormat;
  values: Uint8Array[];
  proof: { index: number; path: Uint8Array[] } | { indices: number[]; path: Uint8Array[] };
}

export function indicesIn({ proof }: Claim): number[] {
  return 'indices' in proof ? proof.indices : [proof.index];
}

function claimFields({ madeFor, valueFormat, values, proof }: Claim): object {
  return {
    madeFor,
    valueFormat,
    values: values.map((value) => Buffer.from(value).toString(valueFormat === 'text' ? 'utf8' : 'hex')),
    proof: 'indices' in proof ? codecs.batchProof.toJSON(proof) : codecs.proof.toJSON(proof),
  };
}

export function proofFileLines(claim: Claim): string[] {
  return jsonLines(PROOF_FILE, claimFields(claim));
}

export function proofListLines(claims: Iterable<Claim>): Iterable<string> {
  function* items(): Iterable<object> {
    for (const claim of claims) yield claimFields(claim);
  }
  return jsonListLines(PROOF_LIST_FILE, 'proofs', PROOF_FILE, items());
}

function readProof(field: Field): Claim['proof'] {
  return field.get('indices').value === undefined ? field.decode(codecs.proof) : field.decode(codecs.batchProof);
}

function readClaim(file: Field): Claim {
  file.formatAmong(PROOF_FILE);
  const valueFormat = file.get('valueFormat').oneOf('text', 'hex');
  const readValue = (value: Field): Buffer =>
    valueFormat === 'text' ? Buffer.from(value.text().normalize('NFC')) : value.bytes();
  const values = file.get('values').items().map(readValue);
  return { madeFor: file.get('madeFor').value, valueFormat, values, proof: readProof(file.get('proof')) };
}

/** Reads a proof file, or a list of them. */
export function claimsIn(file: Field): Claim[] {
  const isList = file.formatAmong(PROOF_FILE, PROOF_LIST_FILE) === PROOF_LIST_FILE;
  return (isList ? file.get('proofs').items() : [file]).map(readClaim);
}

export async function readClaims(path: string): Promise<Claim[]> {
  return claimsIn(await readJsonFile(path, 'merkle prove'));
}
