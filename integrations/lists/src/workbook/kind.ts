// Tells a workbook from text by its first bytes, since its name may say anything.
import { MerkleError } from '@x/hash';

/** No text that the other readers take begins with one of these and has a NUL so soon. */
const SIGNATURES = { zip: [0x50, 0x4b, 3, 4], compound: [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1] };
const SIGNATURE_BYTES = 16;

export type Container = keyof typeof SIGNATURES;

const SAVE_AS = 'save it as .xlsx or CSV';
const NAME_OF_WORKBOOK = /\.(xl[st][xmb]?|f?o[dt]s|numbers|et)$/i;

export const isNamedAsWorkbook = (path: string): boolean => NAME_OF_WORKBOOK.test(path);

export function containerOf(start: Uint8Array): Container | undefined {
  const head = start.subarray(0, SIGNATURE_BYTES);
  if (!head.includes(0)) return undefined;
  return (['zip', 'compound'] as const).find((kind) => SIGNATURES[kind].every((byte, at) => head[at] === byte));
}

export function refuseCompound(name: string): never {
  throw new MerkleError(
    'not-text',
    `${name} is a workbook in the old .xls format or with a password, or another Office file: ${SAVE_AS}, without a password.`,
  );
}

/** For a zip archive with these files, which are not those of an .xlsx workbook. */
export function refuseArchive(name: string, paths: string[]): never {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  const kind =
    (has(/^xl\/workbook\.bin$/) && 'a binary workbook (.xlsb)') ||
    (has(/^content\.xml$/) && 'an OpenDocument workbook (.ods) or document') ||
    (has(/\.iwa$/) && 'a Numbers workbook, or another iWork file');
  const problem = kind ? `${kind}: ${SAVE_AS}` : 'a zip archive, but no .xlsx workbook: take the list out of it';
  const forBytes = kind ? '' : ', or use `chunk` for the bytes of the archive itself';
  throw new MerkleError('not-text', `${name} is ${problem}${forBytes}.`);
}
