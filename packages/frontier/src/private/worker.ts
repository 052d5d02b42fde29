// The task of `build.ts`, as a worker thread runs it.
import { serveTasks } from '@x/hash/threads';
import { memberKeys } from './keys.js';

export { memberKeys };

serveTasks({ memberKeys });
