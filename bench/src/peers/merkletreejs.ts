// merkletreejs has no hash of its own, and is as fast as the one that it is given.
import type { Contender, Work } from '../suite.js';
import { hashtreeOfPairs } from './hashtree.js';
import { nodeSha256 } from './node-sha256.js';

export type PairHash = (pair: Buffer) => Buffer;

/** With the fastest hash that Node has, which the target is against, and with the fastest that can be installed. */
export function merkleTreeJs(
  prepare: (load: () => Promise<PairHash>) => Promise<Work>,
  speedupTarget?: number,
): Contender[] {
  return [
    { name: 'merkletreejs, with crypto.hash', prepare: () => prepare(() => nodeSha256('tuned')), speedupTarget },
    { name: "merkletreejs, with hashtree's hash", prepare: () => prepare(hashtreeOfPairs), optional: true },
  ];
}
