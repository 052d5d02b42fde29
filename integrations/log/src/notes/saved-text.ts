// Keys, checkpoints and receipts after an editor, a shell or a mail program has saved them.
import { type Input, MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { decodeText } from '@x/hash/text';
import { readHash } from './encoding.js';

/** The largest note fits, in UTF-16 and with CR LF. */
export const MAX_SAVED_BYTES = 2 ** 22;
const BYTES_DESCRIBED = 2 ** 14;
// These only tell the kinds apart. What they find is typed so that it cannot be used as a verified head by mistake.
const VERIFIER_KEY = /^([^+\s]{1,256})\+[0-9a-f]{8}\+[\w+/=]+\n$/;
const RECEIPT = /^c2sp\.org\/tlog-proof@v1\n(?:extra .*\n)?index (\d{1,20})\n/;
const CHECKPOINT = /(?:^|\n\n)(.{1,256})\n(\d{1,20})\n([\w+/]{43}=)\n(?:.+\n){0,64}\n— /;

export type FileDescription =
  | { kind: 'verifier key'; name: string }
  | { kind: 'receipt' | 'checkpoint'; stated: { index?: string; origin: string; size: string; root: Uint8Array } };

/** A log may sign an origin or an extension line that ends in a space. That stays, unless other lines are padded too. */
function withoutPadding(lines: string[]): string[] {
  const bare = lines.map((line) => line.trimEnd());
  const origin = RECEIPT.test(`${bare.slice(0, 3).join('\n')}\n`) ? bare.indexOf('') + 1 : 0;
  const signedEnd = bare.lastIndexOf('');
  const mayEndInSpace = (at: number): boolean => at < signedEnd && (at === origin || at > origin + 2);
  return lines.some((line, at) => line !== bare[at] && !mayEndInSpace(at)) ? bare : lines;
}

/**
 * The text of a key, a checkpoint or a receipt as it was first written: without a byte-order mark, CRs, trailing spaces
 * or blank lines around it, and also from UTF-16. Signatures are checked on the result, so this cannot help a forger.
 *
 * @example
 * verifyReceipt(restoreText(await readFile('2.tlog-proof')), 'carol', { verifierKey });
 */
export function restoreText(file: Input): string {
  const bytes = toBytes(file);
  if (bytes.length > MAX_SAVED_BYTES)
    throw new MerkleError('too-large', 'The file is past the limit of 4 MiB.', { details: { limit: 4 * 2 ** 20 } });
  const text = decodeText(bytes)?.replace(/\r\n?/g, '\n');
  if (text === undefined) throw new MerkleError('bad-file', 'The file is not text in UTF-8 or UTF-16.');
  if (text.trim() === '') throw new MerkleError('bad-file', 'The file is empty.');
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  return `${withoutPadding(lines).join('\n')}\n`;
}

/** What a verifier key, a receipt or a checkpoint says of itself, or `undefined` for any other file. Verifies nothing. */
export function describeFile(file: Input): FileDescription | undefined {
  const start = toBytes(file).subarray(0, BYTES_DESCRIBED);
  // The cut may have split a character.
  const whole = [0, 1, 2, 3]
    .map((cut) => start.subarray(0, start.length - cut))
    .find((bytes) => decodeText(bytes)?.trim());
  const text = whole ? restoreText(whole) : '';
  const name = VERIFIER_KEY.exec(text)?.[1];
  if (name) return { kind: 'verifier key', name };
  const [, origin, size, encoded = ''] = CHECKPOINT.exec(text) ?? [];
  const root = readHash(encoded);
  const index = RECEIPT.exec(text)?.[1];
  return root && { kind: index ? 'receipt' : 'checkpoint', stated: { ...(index && { index }), origin, size, root } };
}
