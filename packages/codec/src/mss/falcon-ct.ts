// A Falcon signature travels compressed and is hashed in its CT form, which has a fixed length.
import { refuse } from '../schema/fault.js';

export const CT_SIZE = 1538;

const COMPRESSED_HEADER = 0xba;
const CT_HEADER = 0xda;
const MAX_COMPRESSED_SIZE = 1423;
const COEFFICIENTS = 1024;
const MAX_MAGNITUDE = 2047;
/** In bits. */
const LONGEST_COEFFICIENT = 24;

function malformed(reason: string): never {
  refuse('invalid-value', `is not a compressed Falcon signature: ${reason}`);
}

/** Unlike the reference, it refuses bytes left over, so that no two inputs have the same CT form. */
export function toCtForm(compressed: Uint8Array): Uint8Array {
  if (compressed[0] !== COMPRESSED_HEADER) malformed('it does not start with 0xba');
  if (compressed.length > MAX_COMPRESSED_SIZE) malformed(`it is longer than ${MAX_COMPRESSED_SIZE} bytes`);
  const end = 8 * compressed.length;
  // With zeros after it, so that four bytes can be read from any place.
  const padded = new Uint8Array(MAX_COMPRESSED_SIZE + 4);
  padded.set(compressed);
  const words = new DataView(padded.buffer);
  let position = 16;

  /** The next 25 bits or more, from the top bit down. */
  const peek = (): number => words.getInt32(position >> 3) << (position & 7);

  /** In 12 bits of two's complement. It is stored as a sign, the low 7 bits, a zero for each further 128, and a one. */
  function coefficient(): number {
    const window = peek();
    const zeros = Math.clz32(window << 8);
    const magnitude = (zeros << 7) | ((window >> 24) & 0x7f);
    if (magnitude > MAX_MAGNITUDE) {
      malformed(
        position + LONGEST_COEFFICIENT > end ? 'it ends too soon' : `a coefficient is beyond ±${MAX_MAGNITUDE}`,
      );
    }
    const sign = window >> 31;
    if (magnitude === 0 && sign !== 0) malformed('a coefficient is minus zero');
    position += 9 + zeros;
    return ((magnitude ^ sign) - sign) & 0xfff;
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
  const fill = -position & 7;
  if (Math.clz32(peek()) < fill) malformed('its fill bits are not zero');
  if (position + fill < end) malformed('it has bytes left over');
  return ct;
}
