// Algorand prints a digest of 32 bytes as 52 characters of base32 (RFC 4648).
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** The last character holds one bit and four zeros. In base64 these would be 39 bytes, so the two cannot be confused. */
const DIGEST = /^([A-Z2-7]{51}[AQ])(?:====)?$/;

/** `undefined` for any other text. */
export function digestOfBase32(text: string): Uint8Array | undefined {
  const characters = DIGEST.exec(text)?.[1];
  if (!characters) return undefined;
  const bits = [...characters].reduce((sum, character) => (sum << 5n) | BigInt(ALPHABET.indexOf(character)), 0n);
  return Uint8Array.from({ length: 32 }, (_, at) => Number((bits >> BigInt(252 - 8 * at)) & 255n));
}
