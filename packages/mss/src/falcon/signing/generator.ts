// The reference's random bytes. The rounds are ChaCha20's, but the counter and the order of the output are its own.

export const GENERATOR_SEED_SIZE = 56;

const BUFFER_SIZE = 512;
const BLOCKS = 8;
/** From here on, `u64` discards the rest of the buffer. That is a byte sooner than it need be, as in the reference. */
const LAST_WORD_START = 503;
/** "expand 32-byte k". */
const CHACHA_CONSTANTS = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];
/** The counter's two halves follow the 16 words of the state. */
const COUNTER = 16;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** ChaCha's 20 rounds, in place. Local variables are several times as quick as the array. */
// biome-ignore format: a row of the state to a line, and a quarter round to two
function mix(words: Int32Array): void {
  let a0 = words[0], a1 = words[1], a2 = words[2], a3 = words[3];
  let b0 = words[4], b1 = words[5], b2 = words[6], b3 = words[7];
  let c0 = words[8], c1 = words[9], c2 = words[10], c3 = words[11];
  let d0 = words[12], d1 = words[13], d2 = words[14], d3 = words[15];
  for (let round = 0; round < 20; round += 2) {
    // The columns.
    a0 = (a0 + b0) | 0; d0 = rotate(d0 ^ a0, 16); c0 = (c0 + d0) | 0; b0 = rotate(b0 ^ c0, 12);
    a0 = (a0 + b0) | 0; d0 = rotate(d0 ^ a0, 8); c0 = (c0 + d0) | 0; b0 = rotate(b0 ^ c0, 7);
    a1 = (a1 + b1) | 0; d1 = rotate(d1 ^ a1, 16); c1 = (c1 + d1) | 0; b1 = rotate(b1 ^ c1, 12);
    a1 = (a1 + b1) | 0; d1 = rotate(d1 ^ a1, 8); c1 = (c1 + d1) | 0; b1 = rotate(b1 ^ c1, 7);
    a2 = (a2 + b2) | 0; d2 = rotate(d2 ^ a2, 16); c2 = (c2 + d2) | 0; b2 = rotate(b2 ^ c2, 12);
    a2 = (a2 + b2) | 0; d2 = rotate(d2 ^ a2, 8); c2 = (c2 + d2) | 0; b2 = rotate(b2 ^ c2, 7);
    a3 = (a3 + b3) | 0; d3 = rotate(d3 ^ a3, 16); c3 = (c3 + d3) | 0; b3 = rotate(b3 ^ c3, 12);
    a3 = (a3 + b3) | 0; d3 = rotate(d3 ^ a3, 8); c3 = (c3 + d3) | 0; b3 = rotate(b3 ^ c3, 7);
    // The diagonals.
    a0 = (a0 + b1) | 0; d3 = rotate(d3 ^ a0, 16); c2 = (c2 + d3) | 0; b1 = rotate(b1 ^ c2, 12);
    a0 = (a0 + b1) | 0; d3 = rotate(d3 ^ a0, 8); c2 = (c2 + d3) | 0; b1 = rotate(b1 ^ c2, 7);
    a1 = (a1 + b2) | 0; d0 = rotate(d0 ^ a1, 16); c3 = (c3 + d0) | 0; b2 = rotate(b2 ^ c3, 12);
    a1 = (a1 + b2) | 0; d0 = rotate(d0 ^ a1, 8); c3 = (c3 + d0) | 0; b2 = rotate(b2 ^ c3, 7);
    a2 = (a2 + b3) | 0; d1 = rotate(d1 ^ a2, 16); c0 = (c0 + d1) | 0; b3 = rotate(b3 ^ c0, 12);
    a2 = (a2 + b3) | 0; d1 = rotate(d1 ^ a2, 8); c0 = (c0 + d1) | 0; b3 = rotate(b3 ^ c0, 7);
    a3 = (a3 + b0) | 0; d2 = rotate(d2 ^ a3, 16); c1 = (c1 + d2) | 0; b0 = rotate(b0 ^ c1, 12);
    a3 = (a3 + b0) | 0; d2 = rotate(d2 ^ a3, 8); c1 = (c1 + d2) | 0; b0 = rotate(b0 ^ c1, 7);
  }
  words[0] = a0; words[1] = a1; words[2] = a2; words[3] = a3;
  words[4] = b0; words[5] = b1; words[6] = b2; words[7] = b3;
  words[8] = c0; words[9] = c1; words[10] = c2; words[11] = c3;
  words[12] = d0; words[13] = d1; words[14] = d2; words[15] = d3;
}

/** The last generator, zeroed. With none alive, each full collection makes V8 drop the compiled code of all draws. */
const spent: Generator[] = [];

export class Generator {
  /** The halves of the last `u64`, as signed integers, which an engine need not box. */
  low = 0;
  high = 0;
  readonly #state = new Int32Array(COUNTER + 2);
  readonly #input = new Int32Array(16);
  readonly #mixed = new Int32Array(16);
  readonly #bytes = new Uint8Array(BUFFER_SIZE);
  readonly #view = new DataView(this.#bytes.buffer);
  #position = 0;

  constructor(seed: Uint8Array) {
    const words = new DataView(seed.buffer, seed.byteOffset, GENERATOR_SEED_SIZE);
    this.#state.set(CHACHA_CONSTANTS);
    for (let at = 0; at < GENERATOR_SEED_SIZE / 4; at++) this.#state[4 + at] = words.getInt32(4 * at, true);
    this.#refill();
  }

  #refill(): void {
    const [state, input, mixed] = [this.#state, this.#input, this.#mixed];
    for (let block = 0; block < BLOCKS; block++) {
      for (let at = 0; at < 16; at++) mixed[at] = input[at] = at < 14 ? state[at] : state[at] ^ state[at + 2];
      mix(mixed);
      for (let at = 0; at < 16; at++) this.#view.setInt32(4 * (BLOCKS * at + block), mixed[at] + input[at], true);
      state[COUNTER]++;
      if (state[COUNTER] === 0) state[COUNTER + 1]++;
    }
    this.#position = 0;
  }

  /** Reads 64 bits into `low` and `high`. */
  u64(): void {
    if (this.#position >= LAST_WORD_START) this.#refill();
    this.low = this.#view.getInt32(this.#position, true);
    this.high = this.#view.getInt32(this.#position + 4, true);
    this.#position += 8;
  }

  u8(): number {
    const byte = this.#bytes[this.#position++];
    if (this.#position === BUFFER_SIZE) this.#refill();
    return byte;
  }

  destroy(): void {
    for (const secret of [this.#state, this.#input, this.#mixed, this.#bytes]) secret.fill(0);
    this.low = this.high = 0;
    spent[0] = this;
  }
}
