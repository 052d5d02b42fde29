// The tasks of `levels-async.ts`, as a worker thread runs them.

import { hashNodeShard, type NodeShard } from './build-levels.js';
import { createHash } from './create-hash.js';
import { hashLeafShard, type LeafShard, type SentScheme } from './level-tasks.js';
import type { Scheme } from './scheme.js';
import type { Task } from './tasks.js';

function receiving<Shard, Out>(run: (scheme: Scheme, shard: Shard) => Out): Task<Shard & { scheme: SentScheme }, Out> {
  return { run: (shard) => run({ ...shard.scheme, hash: createHash(shard.scheme.hash) }, shard) };
}

export const leaves = receiving<LeafShard, Uint8Array>(hashLeafShard);
export const nodes = receiving<NodeShard, void>(hashNodeShard);
