// Signed notes (c2sp.org/signed-note): a text, an empty line, and a line for each signature.
import { equalBytes, type Input, MerkleError, toHex } from '@x/hash';
import { KeyType } from './algorithms.js';
import { readBase64, shown, spacingIn, textOf } from './encoding.js';
import { hasControls, isKeyName, KEY_ID_BYTES, parseVerifierKey, type VerifierKey } from './verifier-key.js';

export const MAX_SIGNATURES = 100;
const TIME_BYTES = 8;

export interface NoteSignature {
  name: string;
  /** The key's id, in hex. */
  id: string;
  /** Of a cosignature: when it was made, in Unix seconds. */
  time?: bigint;
}

export interface OpenedNote {
  text: string;
  /** One for each known key that signed. */
  signatures: NoteSignature[];
}

interface SignatureLine {
  name: string;
  id: string;
  bytes: Uint8Array;
}

type Named = Pick<NoteSignature, 'name' | 'id'>;

export const isSameKey = (one: Named, other: Named): boolean => one.name === other.name && one.id === other.id;

const malformed = (problem: string): MerkleError => new MerkleError('invalid-note', `The note ${problem}.`);

function parseLine(line: string, at: number): SignatureLine {
  const [, name = '', encoded = ''] = /^— ([^ ]+) ([^ ]+)$/.exec(line) ?? [];
  const bytes = readBase64(encoded);
  if (!isKeyName(name) || !bytes || bytes.length <= KEY_ID_BYTES) {
    throw malformed(`has a malformed line in the place of signature ${at + 1}${spacingIn(`${line}\n`)}`);
  }
  return { name, id: toHex(bytes.subarray(0, KEY_ID_BYTES)), bytes: bytes.subarray(KEY_ID_BYTES) };
}

/** Verifies nothing. */
export function splitNote(input: Input): { text: string; lines: SignatureLine[] } {
  const note = textOf(input, 'note');
  if (hasControls(note))
    throw malformed(`has a control character, such as a tab or the CR of a Windows line end${spacingIn(note)}`);
  const split = note.lastIndexOf('\n\n');
  if (split < 0 || !note.endsWith('\n'))
    throw malformed(`must be a text, an empty line and whole signature lines${spacingIn(note)}`);
  const lines = note.slice(split + 2, -1).split('\n', MAX_SIGNATURES + 1);
  if (lines.length > MAX_SIGNATURES) throw malformed(`has more than ${MAX_SIGNATURES} signatures`);
  return { text: note.slice(0, split + 1), lines: lines.map(parseLine) };
}

function verifyLine({ name, id, bytes }: SignatureLine, key: VerifierKey, text: string): NoteSignature {
  const { isTimed, verify } = key.algorithm;
  try {
    const time = isTimed ? new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getBigInt64(0) : 0n;
    if (time >= 0n && verify(key.publicKey, { name, text, time }, bytes.subarray(isTimed ? TIME_BYTES : 0))) {
      return isTimed ? { name, id, time } : { name, id };
    }
  } catch {
    // A signature of the wrong length or form is one more that fails.
  }
  throw new MerkleError('bad-signature', `The signature of ${shown(name)} does not match the text${spacingIn(text)}.`, {
    details: { name },
  });
}

export function refuseAmbiguousKeys(keys: VerifierKey[]): void {
  const isRival = (one: VerifierKey, other: VerifierKey): boolean =>
    isSameKey(one, other) && !(one.type === other.type && equalBytes(one.publicKey, other.publicKey));
  const ambiguous = keys.find((key) => keys.some((other) => isRival(key, other)));
  if (ambiguous) throw new MerkleError('invalid-key', `Two keys have the name ${shown(ambiguous.name)} and one id.`);
}

/** Checks every line of a known key, and skips the others. There may be no known line. */
export function verifyNote(note: Input, keys: VerifierKey[]): OpenedNote {
  const { text, lines } = splitNote(note);
  const signatures = keys.flatMap((key) =>
    lines
      .filter((line) => isSameKey(line, key))
      .map((line) => verifyLine(line, key, text))
      .slice(0, 1),
  );
  return { text, signatures };
}

/** The text of a note that at least one of the keys has signed, and which of them did. Throws the reason otherwise. */
export function openNote(note: Input, verifierKeys: readonly string[]): OpenedNote {
  if (!Array.isArray(verifierKeys)) throw new MerkleError('invalid-key', 'Give the verifier keys as an array.');
  const given = [...new Set(verifierKeys)].map(parseVerifierKey);
  refuseAmbiguousKeys(given);
  // One key must not count twice, however it is spaced.
  const keys = given.filter((key) => key === given.find((other) => isSameKey(key, other)));
  const opened = verifyNote(note, keys);
  const signers = keys.filter((key) => opened.signatures.some((signature) => isSameKey(signature, key)));
  if (signers.length === 0) throw new MerkleError('not-signed', 'None of the given keys has signed the note.');
  if (signers.some(({ type }) => type !== KeyType.mlDsaCosignature)) return opened;
  // These sign a checkpoint's first three lines, and anyone can add more.
  return { ...opened, text: `${opened.text.split('\n', 3).join('\n')}\n` };
}
