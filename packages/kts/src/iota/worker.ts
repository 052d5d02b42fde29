// The task of `tree.ts`, as a worker thread runs it.
import { serveTasks, type Task } from '@x/hash/threads';
import { type LeafRange, leavesOf } from './winternitz.js';

export const leaves: Task<LeafRange, Uint8Array> = { run: leavesOf };

serveTasks({ leaves });
