import type { ValueFormat } from './batch.js';
import { type Field, type FileFormat, jsonLines, jsonListLines, readJsonFile } from './json-file.js';

export const PROOF_FILE: FileFormat = { format: 'merkle-proof', version: 1 };
export const PROOF_LIST_FILE: FileFormat = { format: 'merkle-proof-list', version: 1 };

/** Values, and the proof for them: JSON on its way out, and on its way in a field for the trusted scheme to decode. */
export interface Claim<Proof = unknown> {
  /** The head that the prover had. It may explain a refusal, and is never trusted. */
  madeFor: unknown;
  valueFormat: ValueFormat;
  values: Uint8Array[];
  proof: Proof;
}

function claimFields({ madeFor, valueFormat, values, proof }: Claim): object {
  return {
    madeFor,
    valueFormat,
    values: values.map((value) => Buffer.from(value).toString(valueFormat === 'text' ? 'utf8' : 'hex')),
    proof,
  };
}

export function proofLines(claims: Claim[]): Iterable<string> {
  return claims.length === 1 ? jsonLines(PROOF_FILE, claimFields(claims[0])) : proofListLines(claims);
}

export function proofListLines(claims: Iterable<Claim>): Iterable<string> {
  function* items(): Iterable<object> {
    for (const claim of claims) yield claimFields(claim);
  }
  return jsonListLines(PROOF_LIST_FILE, 'proofs', PROOF_FILE, items());
}

function readClaim(file: Field): Claim<Field> {
  file.formatAmong(PROOF_FILE);
  const valueFormat = file.get('valueFormat').oneOf('text', 'hex');
  const readValue = (value: Field): Buffer =>
    valueFormat === 'text' ? Buffer.from(value.text().normalize('NFC')) : value.bytes();
  const values = file.get('values').items().map(readValue);
  return { madeFor: file.get('madeFor').value, valueFormat, values, proof: file.get('proof') };
}

/** Reads a proof file, or a list of them. */
export function claimsIn(file: Field): Claim<Field>[] {
  const isList = file.formatAmong(PROOF_FILE, PROOF_LIST_FILE) === PROOF_LIST_FILE;
  return (isList ? file.get('proofs').items() : [file]).map(readClaim);
}

export async function readClaims(path: string): Promise<Claim<Field>[]> {
  return claimsIn(await readJsonFile(path, 'merkle prove'));
}
