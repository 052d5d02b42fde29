// The keys of the trie: the hashes of the members' outputs, and fillers that look the same to all but the owner.
import { sha256, sha512_256 } from '@x/hash';
import { runAtOnce, type Steps, type Task } from '@x/hash/threads';
import { STEP } from '../hashed/sort-keys.js';
import { expandKey, wipeKey } from './vrf/ecvrf.js';
import { evaluatorOf } from './vrf/x25519.js';

export const KEY_SIZE = 32;

/** Enough to pay for expanding the secret, which each task does for itself. */
export const MEMBERS_PER_TASK = 128;
const MEMBERS_PER_STEP = 16;

interface MemberGroup {
  secret: Uint8Array;
  members: Uint8Array[];
}

function* keysOf({ secret, members }: MemberGroup): Steps<Uint8Array> {
  const keys = new Uint8Array(members.length * KEY_SIZE);
  if (members.length === 0) return keys;
  const key = expandKey(secret);
  try {
    const evaluateAll = evaluatorOf(key);
    for (let first = 0; first < members.length; first += MEMBERS_PER_STEP) {
      const outputs = evaluateAll(members.slice(first, first + MEMBERS_PER_STEP));
      for (const [at, output] of outputs.entries()) {
        const digest = sha256.digest(output);
        keys.set(digest, (first + at) * KEY_SIZE);
        digest.fill(0);
        output.fill(0);
      }
      yield;
    }
    return keys;
  } catch (error) {
    keys.fill(0);
    throw error;
  } finally {
    wipeKey(key);
  }
}

export const memberKeys: Task<MemberGroup, Uint8Array> = { run: (group) => runAtOnce(keysOf(group)), steps: keysOf };

/** Filler `i` is the seed and `i`, which is shorter than any output. Its key is its hash, as a member's is. */
export function* writeFillerKeys(secret: Uint8Array, keys: Uint8Array): Steps<void> {
  const count = keys.length / KEY_SIZE;
  const seed = sha512_256.create().update('merkle-private-set fillers').update(secret).digest();
  const valueSize = seed.length + 4;
  const fillers = new Uint8Array(Math.min(count, STEP) * valueSize);
  const view = new DataView(fillers.buffer);
  try {
    for (let at = 0; at < fillers.length; at += valueSize) fillers.set(seed, at);
    for (let first = 0; first < count; first += STEP) {
      const length = Math.min(STEP, count - first);
      for (let at = 0; at < length; at++) view.setUint32(at * valueSize + seed.length, first + at);
      const into = keys.subarray(first * KEY_SIZE, (first + length) * KEY_SIZE);
      sha256.digestMany({ data: fillers.subarray(0, length * valueSize), valueSize }, undefined, into);
      yield;
    }
  } finally {
    seed.fill(0);
    fillers.fill(0);
  }
}
