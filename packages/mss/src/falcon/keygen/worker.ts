// The task of `many-keys.ts`, as a worker thread runs it.
import { serveTasks } from '@x/hash/threads';
import { randomKey } from './random-key.js';

export { randomKey };

serveTasks({ randomKey });
