// The task of `many-keys.ts`, as a worker thread runs it.
import { serveTasks } from '@x/hash/threads';
import { randomKey } from './key-pair.js';

export { randomKey };

serveTasks({ randomKey });
