// This entry of msgpackr never loads its native add-on, and packing never compiles code.
import { Packr, RESET_BUFFER_MODE } from 'msgpackr/pack';
import { BIN, familyOf, Reader, STR } from './reader.js';

/** What msgpackr is given. A `Map` keeps its order, which an object with keys such as "0" does not. */
export type Wire = null | boolean | number | bigint | string | Uint8Array | Wire[] | Map<Wire, Wire>;

const INT64 = 0xd3;
const UINT64 = 0xcf;
/** msgpackr leaves its buffer for a new one when less than about this much of it is free. */
const HEADROOM = 4096;

let packer: Packr | undefined;

/** msgpackr packs a number from 2^32 as a float, and any bigint in eight bytes. */
export function wireInteger(value: number | bigint): Wire {
  return value < 2 ** 32 ? Number(value) : BigInt(value);
}

/** msgpackr tags a bigint below 2^63 as signed. The eight bytes after the tag are right as they are. */
function markUnsigned(packed: Uint8Array): void {
  const reader = new Reader(packed);
  while (reader.remaining > 0) {
    if (packed[reader.position] === INT64) packed[reader.position] = UINT64;
    const family = familyOf(packed[reader.position]);
    const count = family ? Number(reader.header(family)) : 1;
    if (!family || family === BIN || family === STR) reader.position += count;
  }
}

export function pack(wire: Wire, maxSize: number): Uint8Array {
  packer ??= new Packr({ useRecords: false, variableMapSize: true });
  // Private keys pass through msgpackr's shared buffer. Grow it first, or it could drop a copy that cannot be wiped.
  packer.pack(new Uint8Array(maxSize + HEADROOM), RESET_BUFFER_MODE);
  const shared = packer.pack(wire, RESET_BUFFER_MODE);
  const packed = new Uint8Array(shared);
  shared.fill(0);
  markUnsigned(packed);
  return packed;
}
