import { type Field, type FileFormat, jsonFilePieces, jsonPieces } from '../io/json-file.js';
import { gathered, inBlocks, SLICE_LENGTH } from '../io/slices.js';
import { escapeControls } from '../io/terminal.js';
import type { AbiNotation } from '../lists/abi/notation.js';
import { isCleanText, NOTATIONS, type Notation, VALUE_FORMATS } from '../lists/values/notation.js';
import { typedNotation } from './schemes/setup.js';

export const PROOF_FILE: FileFormat = { format: 'merkle-proof', version: 1 };
export const PROOF_LIST_FILE: FileFormat = { format: 'merkle-proof-list', version: 1 };

/** Values, and the proof for them: JSON on its way out, and on its way in a field for the trusted scheme to decode. */
export interface Claim<Proof = unknown> {
  /** The head that the prover had. It may explain a refusal, and is never trusted. */
  madeFor: unknown;
  notation: Notation;
  values: Uint8Array[];
  proof: Proof;
}

function isClean(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isClean) : typeof value !== 'string' || isCleanText(Buffer.from(value));
}

async function exactRows(rows: Field[], { columns }: AbiNotation): Promise<Uint8Array[]> {
  const { encode } = (await import('@x/ethereum/abi')).rowEncoder(columns);
  return rows.map((row) => row.read(encode));
}

function claimFields({ madeFor, notation, values, proof }: Claim): object {
  const { format: valueFormat, types } = notation;
  const written = values.map(notation.toJson);
  // Only a dump brings strings that the rule for text would change.
  const exactText = (types?.includes('string') && !isClean(written)) || undefined;
  return { madeFor, valueFormat, types, exactText, values: written, proof };
}

/** A proof as a line of a list. */
export function linePieces(claim: Claim): Iterable<string> {
  return jsonPieces({ ...PROOF_FILE, ...claimFields(claim) });
}

type LineWriter = (value: Uint8Array, proofText: string) => string | undefined;

/** `linePieces` from the JSON of a proof, with what all lines share written once. It leaves out long and exact text. */
export function lineWriter(madeFor: unknown, notation: Notation): LineWriter {
  const start = [...linePieces({ madeFor, notation, values: [], proof: undefined })].join('').slice(0, -2);
  const mayBeExact = notation.types?.includes('string');
  return (value, proofText) => {
    if (value.length > SLICE_LENGTH) return undefined;
    const written = notation.toJson(value);
    if (mayBeExact && !isClean(written)) return undefined;
    return `${start}${escapeControls(JSON.stringify(written))}],"proof":${proofText}}`;
  };
}

/** Each line, whole or in pieces, is made only when it is written. */
export function proofListPieces(lines: Iterable<string | Iterable<string>>): Iterable<string | Uint8Array> {
  function* pieces(): Iterable<string> {
    yield JSON.stringify({ ...PROOF_LIST_FILE, proofs: [] }).slice(0, -2);
    let separator = '\n';
    for (const line of lines) {
      const isWhole = typeof line === 'string';
      yield isWhole ? separator + line : separator;
      if (!isWhole) yield* line;
      separator = ',\n';
    }
    yield '\n]}\n';
  }
  return inBlocks(pieces());
}

export function proofPieces(claims: Claim[]): Iterable<string | Uint8Array> {
  if (claims.length !== 1) return proofListPieces(claims.map(linePieces));
  return gathered(jsonFilePieces(PROOF_FILE, claimFields(claims[0])));
}

/** Reads a proof file, or a list of them. */
export async function claimsIn(file: Field): Promise<Claim<Field>[]> {
  const isList = file.formatAmong(PROOF_FILE, PROOF_LIST_FILE) === PROOF_LIST_FILE;
  const claims: Claim<Field>[] = [];
  let typed: Notation | undefined;
  for (const one of isList ? file.get('proofs').items() : [file]) {
    one.formatAmong(PROOF_FILE);
    const format = one.get('valueFormat').oneOf(...VALUE_FORMATS);
    // All proofs of a list have the same types.
    if (format === 'abi' && typed) one.get('types').oneOf(typed.types as string);
    const notation = format === 'abi' ? (typed ?? (await typedNotation(one.get('types').text()))) : NOTATIONS[format];
    if (format === 'abi') typed = notation;
    const items = one.get('values').items();
    const isExact = format === 'abi' && one.get('exactText').value === true;
    const values = isExact ? await exactRows(items, notation as AbiNotation) : items.map(notation.fromJson);
    claims.push({ madeFor: one.get('madeFor').value, notation, values, proof: one.get('proof') });
  }
  return claims;
}
