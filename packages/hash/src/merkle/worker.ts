// The tasks of `build-on-threads.ts`, as a worker thread runs them.

import { createHash } from '../hashes/create-hash.js';
import type { Task } from '../threads/tasks.js';
import { hashNodeShard, type NodeShard } from './build.js';
import { hashLeafShard, type LeafShard } from './leaves.js';
import type { Scheme } from './scheme.js';

/** A scheme with its hash given by name, which can be sent to a thread. */
type SentScheme = Omit<Scheme, 'hash'> & { hash: string };

function receiving<Shard, Out>(run: (scheme: Scheme, shard: Shard) => Out): Task<Shard & { scheme: SentScheme }, Out> {
  return { run: (shard) => run({ ...shard.scheme, hash: createHash(shard.scheme.hash) }, shard) };
}

export const leaves = receiving<LeafShard, Uint8Array>(hashLeafShard);
export const nodes = receiving<NodeShard, void>(hashNodeShard);
