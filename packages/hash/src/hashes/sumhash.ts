// Algorand's subset-sum hash. A compression adds up the matrix's columns at the set bits of 128 bytes.
import { blockStream } from '../backends/block-stream.js';
import { lazyWasm, type RawStream } from '../backends/choice.js';
import { Kernel, type KernelExports } from '../backends/kernel.js';
import { wasm } from '../backends/sumhash.wasm.js';
import { concatBytes, hasSize, toBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { defineBuiltIn, defineHash, type Hash } from './hash.js';
import { shake256 } from './shake.js';

const BLOCK = 64;
const ROWS = 8;
const COLUMNS = 1024;
/** 32-bit halves in one entry of the table: the low, then the high, of each row's sum. */
const HALVES = 2 * ROWS;

let table: Uint32Array | undefined;

/** The sums for each value of each half-byte of input. At 256 KB it stays in cache; one for whole bytes takes 2 MB. */
function sumTable(): Uint32Array {
  if (table) return table;
  const seed = concatBytes(Uint8Array.of(64, 0, ROWS, 0, 0, COLUMNS >> 8), toBytes('Algorand'));
  const matrix = new DataView(shake256(seed).read(new Uint8Array(ROWS * COLUMNS * 8)).buffer);
  table = new Uint32Array((COLUMNS / 4) * 16 * HALVES);
  for (let entry = 0; entry < table.length / HALVES; entry++) {
    if (entry % 16 === 0) continue;
    // Each entry is an earlier one plus the column of its lowest bit.
    const column = (entry >> 4) * 4 + 31 - Math.clz32(entry & -entry);
    for (let row = 0; row < ROWS; row++) {
      const earlier = (entry & (entry - 1)) * HALVES + 2 * row;
      const word = 8 * (row * COLUMNS + column);
      const low = table[earlier] + matrix.getUint32(word, true);
      const high = table[earlier + 1] + matrix.getUint32(word + 4, true);
      table[entry * HALVES + 2 * row] = low;
      table[entry * HALVES + 2 * row + 1] = high + (low >= 2 ** 32 ? 1 : 0);
    }
  }
  return table;
}

const kernel = /* @__PURE__ */ lazyWasm(wasm, (exports: KernelExports & { TABLE: { value: number } }) => {
  new Uint32Array(exports.memory.buffer, exports.TABLE.value).set(sumTable());
  return new Kernel(exports, BLOCK);
});

function absorbPlainly(state: Uint8Array, blocks: Uint8Array): void {
  const entries = sumTable();
  const words = new DataView(state.buffer, state.byteOffset);
  // 256 halves of 32 bits add up exactly in a double.
  const sums = new Float64Array(HALVES);
  for (let start = 0; start < blocks.length; start += BLOCK) {
    for (let at = 0; at < 2 * BLOCK; at++) {
      const byte = at < BLOCK ? state[at] : blocks[start + at - BLOCK];
      const low = (at * 32 + (byte & 15)) * HALVES;
      const high = (at * 32 + 16 + (byte >> 4)) * HALVES;
      for (let half = 0; half < HALVES; half++) sums[half] += entries[low + half] + entries[high + half];
    }
    for (let row = 0; row < ROWS; row++) {
      words.setUint32(8 * row, sums[2 * row], true);
      words.setUint32(8 * row + 4, sums[2 * row + 1] + Math.floor(sums[2 * row] / 2 ** 32), true);
    }
    sums.fill(0);
  }
}

function sumhashStream(salt?: Uint8Array): RawStream {
  const state = new Uint8Array(BLOCK);
  function absorb(blocks: Uint8Array): void {
    const salted = salt ? blocks.map((byte, at) => byte ^ salt[at % BLOCK]) : blocks;
    const lanes = kernel();
    if (lanes) lanes.absorb(state, salted);
    else absorbPlainly(state, salted);
  }
  function finish(tail: Uint8Array, total: number): Uint8Array {
    const padded = new Uint8Array(Math.ceil((tail.length + 17) / BLOCK) * BLOCK);
    padded.set(tail);
    padded[tail.length] = 1;
    new DataView(padded.buffer).setBigUint64(padded.length - 16, BigInt(total) * 8n, true);
    absorb(padded);
    return state;
  }
  const stream = blockStream({ blockSize: BLOCK, absorb, finish });
  if (salt) stream.update(new Uint8Array(BLOCK));
  return stream;
}

export const sumhash512: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'sumhash512',
  size: 64,
  plain: sumhashStream,
  kernel,
});

/** Sumhash512 under a salt of 64 bytes. A salt of zeros is not the same as none. */
export function saltedSumhash512(salt: Uint8Array): Hash {
  if (!hasSize(salt, BLOCK)) {
    throw new MerkleError('invalid-salt', `A Sumhash salt must be a Uint8Array of ${BLOCK} bytes.`, {
      details: { expected: BLOCK },
    });
  }
  const copy = new Uint8Array(salt);
  return defineHash({ name: 'sumhash512-salted', size: BLOCK, plain: () => sumhashStream(copy) });
}
