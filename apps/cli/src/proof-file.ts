import type { ValueFormat } from './batch.js';
import { type Field, type FileFormat, jsonLines, jsonListLines, readJsonFile } from './json-file.js';

const PROOF_FILE: FileFormat = { format: 'merkle-proof', version: 1 };
const PROOF_LIST_FILE: FileFormat = { format: 'merkle-proof-list', version: 1 };

/** That these values stand at the proof's indices. */
export interface Claim {
  /** The head that the prover had. It may explain a refusal, and is never trusted. */
  madeFor: unknown;
  valueFormat: ValueFormat;
  values: Buffer[];
  proof: { index: number; path: Uint8Array[] } | { indices: number[]; path: Uint8Array[] };
}

function claimFields(claim: Claim): object {
  return {
    ...claim,
    values: claim.values.map((value) => value.toString(claim.valueFormat === 'text' ? 'utf8' : 'hex')),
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
  const path = field
    .get('path')
    .items()
    .map((node) => node.bytes());
  const indices = field.get('indices');
  if (indices.value === undefined) return { index: field.get('index').number(), path };
  return { indices: indices.items().map((index) => index.number()), path };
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
export async function readClaims(path: string): Promise<Claim[]> {
  const file = await readJsonFile(path, 'merkle prove');
  const isList = file.formatAmong(PROOF_FILE, PROOF_LIST_FILE) === PROOF_LIST_FILE;
  return (isList ? file.get('proofs').items() : [file]).map(readClaim);
}
