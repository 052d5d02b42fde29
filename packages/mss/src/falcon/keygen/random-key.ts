import type { Task } from '@x/hash/threads';
import { type KeyPair, keygen, keygenSteps } from './key-pair.js';

export const randomKey: Task<number, KeyPair> = { run: (): KeyPair => keygen(), steps: () => keygenSteps() };
