// What the tests share: one uploaded file, and what must come of it.
import { readList } from '@x/lists';
import { expect } from 'vitest';

export const AIRDROP = { types: ['address', 'uint256'] };
export const address = (digit) => `0x${`${digit}`.repeat(40)}`;
export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

export const read = (name, content, options) => readList(new File([content], name), options);

/** Integers become their digits. Addresses have a checksum, so they are put in lower case. */
function plain(value) {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (Array.isArray(value)) return value.map(plain);
  if (/^(number|bigint)$/.test(typeof value)) return `${value}`;
  return /^0x\w{40}$/.test(value) ? value.toLowerCase() : value;
}

/** Each warning is its code and a pattern for its message. There must be no others. */
export async function expectValues(reading, values, ...warnings) {
  const list = await reading;
  expect([...list].map(plain)).toEqual(values.map(plain));
  expect(list.warnings).toMatchObject(
    warnings.map(([code, message]) => ({ code, message: expect.stringMatching(message) })),
  );
}

/** The pattern sees the message of each bad row, on a line of its own, and then that of the error. */
export async function expectRefusal(reading, code, message) {
  await expect(reading).rejects.toMatchObject({ name: 'MerkleError', code });
  const error = await reading.catch((caught) => caught);
  expect([...(error.details.badRows ?? []), error].map((one) => one.message).join('\n')).toMatch(message);
}
