// What a built trie answers: its root, and the way of a key.
import { equalBytes } from '@x/hash';
import { bitOf, type SetProof } from './proof.js';
import { digestOf, EMPTY, flipLeaf, type Trie } from './trie.js';

export function rootOf(trie: Trie): Uint8Array {
  return trie.top === EMPTY ? new Uint8Array(trie.scheme.empty) : digestOf(trie, 0, trie.top);
}

/** Goes down by the key's bits: the branches beside the way, and the key at its end if there is one. */
function follow(
  { keys, levels, top }: Trie,
  key: Uint8Array,
): { member: boolean; found?: Uint8Array; beside: number[] } {
  const beside: number[] = [];
  let branch = top;
  for (let depth = 0; branch >= 0; depth++) {
    const taken = 2 * branch + bitOf(key, depth);
    beside.push(levels[depth].branches[taken ^ 1]);
    branch = levels[depth].branches[taken];
  }
  if (branch === EMPTY) return { member: false, beside };
  const found = keys.subarray(flipLeaf(branch) * key.length, (flipLeaf(branch) + 1) * key.length);
  return { member: equalBytes(found, key), found, beside };
}

export function hasKey(trie: Trie, key: Uint8Array): boolean {
  return follow(trie, key).member;
}

export function proveKey(trie: Trie, key: Uint8Array): SetProof {
  const { member, found, beside } = follow(trie, key);
  const path = beside.map((branch, at) => digestOf(trie, at + 1, branch)).reverse();
  return found && !member ? { member, path, other: found.slice() } : { member, path };
}
