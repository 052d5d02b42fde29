// A Falcon signature travels compressed and is hashed in its CT form, which has a fixed length.
import { refuse } from '../schema/fault.js';

export const CT_SIZE = 1538;

const COMPRESSED_HEADER = 0xba;
const CT_HEADER = 0xda;
const MAX_COMPRESSED_SIZE = 1423;
const COEFFICIENTS = 1024;
const MAX_MAGNITUDE = 2047;

function malformed(reason: string): never {
  refuse('invalid-value', `is not a compressed Falcon signature: ${reason}`);
}

/** Unlike the reference, it refuses bytes left over, so that no two inputs have the same CT form. */
export function toCtForm(compressed: Uint8Array): Uint8Array {
  if (compressed[0] !== COMPRESSED_HEADER) malformed('it does not start with 0xba');
  if (compressed.length > MAX_COMPRESSED_SIZE) malformed(`it is longer than ${MAX_COMPRESSED_SIZE} bytes`);
  let position = 16;

  function bits(count: number): number {
    if (position + count > 8 * compressed.length) malformed('it ends too soon');
    let value = 0;
    for (const end = position + count; position < end; position++) {
      value = (value << 1) | ((compressed[position >> 3] >> (7 - (position & 7))) & 1);
    }
    return value;
  }

  /** In 12 bits of two's complement. */
  function coefficient(): number {
    const isNegative = bits(1) === 1;
    let magnitude = bits(7);
    while (bits(1) === 0) magnitude += 128;
    if (magnitude > MAX_MAGNITUDE) malformed(`a coefficient is beyond ±${MAX_MAGNITUDE}`);
    if (isNegative && magnitude === 0) malformed('a coefficient is minus zero');
    return (isNegative ? -magnitude : magnitude) & 0xfff;
  }

  const ct = new Uint8Array(CT_SIZE);
  ct[0] = CT_HEADER;
  ct[1] = compressed[1];
  for (let done = 0, at = 2; done < COEFFICIENTS; done += 2) {
    const pair = (coefficient() << 12) | coefficient();
    ct[at++] = pair >> 16;
    ct[at++] = pair >> 8;
    ct[at++] = pair;
  }
  if (bits(-position & 7) !== 0) malformed('its fill bits are not zero');
  if (position < 8 * compressed.length) malformed('it has bytes left over');
  return ct;
}
