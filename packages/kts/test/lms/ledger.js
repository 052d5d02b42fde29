// What a forger collects: every signature that was released, by the one-time keys that it used.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { verify } from '@x/kts/lms';

/** By the one-time type of the SHA-256 family. */
const CHAINS = { 1: 265, 2: 133, 3: 67, 4: 34 };
const TREE_KEY_SIZE = 56;

/** Each level's key and signature, read as RFC 8554 lays them out. */
function levelsIn(publicKey, signature) {
  const bytes = Buffer.concat([publicKey.subarray(4), signature.subarray(4)]);
  const levels = [];
  for (let at = 0; at < bytes.length; ) {
    const height = 5 * (bytes.readUInt32BE(at) - 4);
    const end = at + TREE_KEY_SIZE + 12 + 32 * (1 + CHAINS[bytes.readUInt32BE(at + 4)] + height);
    const [key, part] = [bytes.subarray(at, at + TREE_KEY_SIZE), bytes.subarray(at + TREE_KEY_SIZE, end)];
    levels.push({ height, key, part, id: key.toString('hex', 8, 24), leaf: part.readUInt32BE(0) });
    at = end;
  }
  return levels;
}

export class Ledger {
  indices = [];
  #uses = new Map();
  #publicKey;

  constructor(publicKey) {
    this.#publicKey = publicKey;
  }

  /** Throws unless it is valid, its lowest leaf is new, and each upper leaf says just what it said before. */
  add(message, signature) {
    assert(verify(this.#publicKey, message, signature), `The signature of "${message}" is invalid.`);
    const levels = levelsIn(this.#publicKey, signature);
    for (const [level, { id, leaf, part }] of levels.entries()) {
      const said = createHash('sha256').update(part).digest('base64');
      const before = this.#uses.get(`${id} ${leaf}`);
      const isRepeatable = level < levels.length - 1 && before === said;
      assert(before === undefined || isRepeatable, `Leaf ${leaf} of tree ${id}, at level ${level}, signed twice.`);
      this.#uses.set(`${id} ${leaf}`, said);
    }
    const index = levels.reduce((upper, { height, leaf }) => upper * 2 ** height + leaf, 0);
    this.indices.push(index);
    return index;
  }

  /** Takes the signatures among the lines of a signing process. A kill may have cut the last one short. */
  addLines(lines) {
    for (const line of lines) {
      const [, message, base64] = /^signed "(.*)" (\S+)\.$/.exec(line) ?? [];
      if (message) this.add(message, Buffer.from(base64, 'base64'));
    }
  }
}
