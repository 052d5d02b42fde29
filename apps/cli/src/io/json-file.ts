import * as files from '@x/codec/files';
import { type Content, readWhole } from './source.js';

export { checkJsonSize, Field, type FileFormat, jsonPieces } from '@x/codec/files';
export { parseHex } from '@x/hash/text';

const TOO_LARGE_REMEDY = 'if it is a proof, prove fewer values at once';
const LEAST_BARE_HEX = 64;

/** Of hex digits and spaces. A `replace` would hold each run of digits as a string of its own. */
function digitsOf(text: string): string {
  const digits = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x66) digits[length++] = code;
  }
  return digits.toString('latin1', 0, length);
}

interface JsonOptions {
  /** A file of nothing but hex digits is read as that text. */
  takesBareHex?: boolean;
  keepsDigits?: boolean;
  remedy?: string;
}

/** `maker` is the command that writes such a file, for the message when this is something else. */
export function parseJson({ name, bytes }: Content, maker: string, options: JsonOptions = {}): files.Field {
  const text = files.fileText(bytes, name);
  if (options.takesBareHex && text.length >= LEAST_BARE_HEX && !/[^0-9a-f\s]/i.test(text)) {
    return new files.Field(digitsOf(text), name);
  }
  return files.parseJson(text, { name, maker: `"${maker}"`, remedy: options.remedy }, options);
}

export async function readJsonFile(path: string, maker: string, options: JsonOptions = {}): Promise<files.Field> {
  return parseJson(await readWhole(path, options.remedy ?? TOO_LARGE_REMEDY), maker, options);
}

export function jsonFilePieces(format: files.FileFormat, content: object): Iterable<string> {
  return files.jsonFilePieces({ ...format, ...content });
}

export function jsonLines(format: files.FileFormat, content: object): string[] {
  return [...jsonFilePieces(format, content)].join('').trimEnd().split('\n');
}
