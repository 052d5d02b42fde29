// The files that hold proofs: one proof, a list of them, or a proof that a list has only grown.
import type { Json } from '@x/codec';
import { Field, type FileFormat, fileText, jsonFilePieces, jsonPieces, parseJson } from '@x/codec/files';
import { isBytes, toBytes } from '@x/hash/internal';
import { escapeControls, SLICE_LENGTH } from '@x/hash/text';
import { FILE, HEX, type Notation, RAW, type RowNotation, TEXT, type ValueFormat } from '../values/notation.js';
import { isCleanText, textOf } from '../values/text.js';
import { defined, type Head, type HeadFields, named } from './head.js';

export const PROOF_FILE: FileFormat = { format: 'merkle-proof', version: 1 };
export const PROOF_LIST_FILE: FileFormat = { format: 'merkle-proof-list', version: 1 };
export const CONSISTENCY_FILE: FileFormat = { format: 'merkle-consistency-proof', version: 1 };
/** The `index.json` of a folder of claims. */
export const SHARDS_FILE: FileFormat = { format: 'merkle-claim-shards', version: 1 };

/** The object that a proof file holds. */
export interface Proof extends FileFormat {
  /** The head that the prover had. It may explain a refusal, and is never trusted. */
  madeFor: HeadFields;
  valueFormat: ValueFormat;
  types?: string;
  /** Set where a row has a string that the rule for text would change, as only a dump can. */
  exactText?: true;
  values: Json[];
  proof: Json;
}

export interface ProofList extends FileFormat {
  proofs: Proof[];
}

/** Like `madeFor`, `oldSize` may explain a refusal, and is never trusted. */
export interface ConsistencyProof extends FileFormat {
  madeFor: HeadFields;
  oldSize: number;
  proof: Json;
}

/** What a file says is proved, before any check. `proof` is for the trusted scheme to decode. */
export interface Statement {
  madeFor?: unknown;
  notation: Notation;
  values: Uint8Array[];
  proof: Field;
  /** Set where another tool's file also says something that the proof does not. It goes on from "the proof". */
  contradiction?: string;
}

function isClean(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isClean) : typeof value !== 'string' || isCleanText(toBytes(value));
}

export function proofOf(madeFor: HeadFields, notation: Notation, bytes: Uint8Array[], proof: Json): Proof {
  const { format: valueFormat, types } = notation;
  const values = bytes.map(notation.toJson);
  const exactText = (types?.includes('string') && !isClean(values)) || undefined;
  return defined({ ...PROOF_FILE, madeFor: { ...madeFor }, valueFormat, types, exactText, values, proof });
}

export function oneFileOf(proofs: Proof[]): Proof | ProofList {
  return proofs.length === 1 ? proofs[0] : { ...PROOF_LIST_FILE, proofs };
}

/** A line of a list of proofs, whole or in pieces. */
type Line = string | Iterable<string>;

/** Writes the line of one value from the JSON of its proof. What all lines share is written once. */
export function lineWriter(madeFor: HeadFields, notation: Notation): (value: Uint8Array, proof: string) => Line {
  const start = [...jsonPieces({ ...proofOf(madeFor, notation, [], null), proof: undefined })].join('').slice(0, -2);
  const mayBeExact = notation.types?.includes('string');
  return (value, proof) => {
    const written = value.length > SLICE_LENGTH ? undefined : notation.toJson(value);
    if (written === undefined || (mayBeExact && !isClean(written))) {
      return jsonPieces(proofOf(madeFor, notation, [value], JSON.parse(proof)));
    }
    return `${start}${escapeControls(JSON.stringify(written))}],"proof":${proof}}`;
  };
}

/** Each line is made only when it is written. */
export function* proofListPieces(lines: Iterable<Line>): Iterable<string> {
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

/** The text of a file in pieces, for one that may be too long for a string. */
export function filePieces(file: Head | Proof | ProofList | ConsistencyProof): Iterable<string> {
  return 'proofs' in file ? proofListPieces(file.proofs.map((proof) => jsonPieces(proof))) : jsonFilePieces(file);
}

/** The text of a head or a proof, byte for byte as the command writes it. A signature of a head covers these bytes. */
export function formatFile(file: Head | Proof | ProofList | ConsistencyProof): string {
  return [...filePieces(file)].join('');
}

const LEAST_BARE_HEX = 64;

/** Of hex digits and spaces. A `replace` would hold each run of digits as a string of its own. */
function digitsOf(text: string): string {
  const digits = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x66) digits[length++] = code;
  }
  return textOf(digits.subarray(0, length));
}

/** A file of nothing but hex digits, as Bitcoin Core writes, is read as that text. */
export function parseProof(proof: unknown, keepsDigits = false): Field {
  const { name, content } = named(proof, 'the proof');
  if (typeof content !== 'string' && !isBytes(content)) return new Field(content, name);
  const text = fileText(content, name);
  if (text.length >= LEAST_BARE_HEX && !/[^0-9a-f\s]/i.test(text)) return new Field(digitsOf(text), name);
  return parseJson(text, { name, maker: '"merkle prove"' }, { keepsDigits });
}

const NOTATIONS = { text: TEXT, hex: HEX, raw: RAW, file: FILE };

/** Reads a proof file, or a list of them. */
export function statementsIn(file: Field, rowNotation: RowNotation): Statement[] {
  const isList = file.formatAmong(PROOF_FILE, PROOF_LIST_FILE) === PROOF_LIST_FILE;
  let rows: Notation | undefined;
  function notationOf(one: Field): Notation {
    const format = one.get('valueFormat').oneOf<ValueFormat>('text', 'hex', 'raw', 'file', 'abi');
    if (format !== 'abi') return NOTATIONS[format];
    // All proofs of a list have the same types.
    if (rows) one.get('types').oneOf(rows.types as string);
    rows ??= rowNotation(one.get('types').text());
    return rows;
  }
  return (isList ? file.get('proofs').items() : [file]).map((one) => {
    one.formatAmong(PROOF_FILE);
    const notation = notationOf(one);
    const isExact = one.get('exactText').value === true;
    const values = one.get('values').items();
    return {
      madeFor: one.get('madeFor').value,
      notation,
      values: values.map((value) => notation.fromJson(value, isExact)),
      proof: one.get('proof'),
    };
  });
}
