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
      keys.set(sha256.digestMany(outputs), first * KEY_SIZE);
      for (const output of outputs) output.fill(0);
      yield;
    }
    return keys;
  } finally {
    wipeKey(key);
  }
}

export const memberKeys: Task<MemberGroup, Uint8Array> = { run: (group) => runAtOnce(keysOf(group)), steps: keysOf };

/** Filler `i` is the seed and `i`, which is shorter than any output. Its key is its hash, as a member's is. */
export function* fillerKeys(secret: Uint8Array, count: number): Steps<Uint8Array[]> {
  const seed = sha512_256.create().update('merkle-private-set fillers').update(secret).digest();
  const valueSize = seed.length + 4;
  const fillers = new Uint8Array(Math.min(count, STEP) * valueSize);
  const view = new DataView(fillers.buffer);
  const runs: Uint8Array[] = [];
  try {
    for (let at = 0; at < fillers.length; at += valueSize) fillers.set(seed, at);
    for (let first = 0; first < count; first += STEP) {
      const length = Math.min(STEP, count - first);
      for (let at = 0; at < length; at++) view.setUint32(at * valueSize + seed.length, first + at);
      runs.push(sha256.digestMany({ data: fillers.subarray(0, length * valueSize), valueSize }));
      yield;
    }
    return runs;
  } finally {
    seed.fill(0);
    fillers.fill(0);
  }
}
