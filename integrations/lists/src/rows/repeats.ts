// Finds rows with the same addresses. A `Map` of their texts would take longer than all the hashing.
import { ADDRESS_BYTES } from '@x/proofs/rows';

const FIRST_ROOM = 1024;

export class Repeats {
  readonly #starts: number[];
  readonly #keyBytes: number;
  /** Random, so that nobody can send in addresses that fall on one slot. */
  readonly #factors: Int32Array;
  /** Of each first row: its addresses, their hash and its number. */
  #keys: Uint8Array;
  readonly #hashes: number[] = [];
  readonly #numbers: number[] = [];
  /** Places in those lists, from 1. At most half are taken. */
  #slots = new Uint32Array(2 * FIRST_ROOM);

  /** `starts` are where the addresses begin in a row. */
  constructor(starts: number[]) {
    this.#starts = starts;
    this.#keyBytes = starts.length * ADDRESS_BYTES;
    this.#factors = Int32Array.from({ length: this.#keyBytes }, () => Math.random() * 2 ** 32);
    this.#keys = new Uint8Array(FIRST_ROOM * this.#keyBytes);
  }

  /** The number of the first row with the addresses of the row at `row` in `data`, unless this is that row. */
  firstOf(data: Uint8Array, row: number, number: number): number | undefined {
    const count = this.#numbers.length;
    if (2 * count === this.#slots.length) this.#grow();
    const keys = this.#keys;
    const factors = this.#factors;
    const slots = this.#slots;
    const key = count * this.#keyBytes;
    let sum = 0;
    let filled = 0;
    for (const start of this.#starts) {
      for (let at = row + start; at < row + start + ADDRESS_BYTES; at++, filled++) {
        keys[key + filled] = data[at];
        sum = (sum + Math.imul(data[at], factors[filled])) | 0;
      }
    }
    // 30 bits, which an array holds as they are.
    const hash = Math.imul(sum ^ (sum >>> 16), 0x9e3779b1) >>> 2;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (this.#hashes[other] === hash && this.#areSame(other * filled, key)) return this.#numbers[other];
    }
    this.#hashes.push(hash);
    slots[slot] = this.#numbers.push(number);
    return undefined;
  }

  #areSame(one: number, other: number): boolean {
    for (let at = 0; at < this.#keyBytes; at++) if (this.#keys[one + at] !== this.#keys[other + at]) return false;
    return true;
  }

  #grow(): void {
    const keys = new Uint8Array(2 * this.#keys.length);
    keys.set(this.#keys);
    this.#keys = keys;
    const slots = new Uint32Array(2 * this.#slots.length);
    for (let place = 0; place < this.#hashes.length; place++) {
      let slot = this.#hashes[place] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = place + 1;
    }
    this.#slots = slots;
  }
}
