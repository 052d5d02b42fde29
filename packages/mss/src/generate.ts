import type { Job } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { DEFAULT_KEY_LIFETIME } from './constants.js';
import { generateKeys, wipeKeys } from './falcon/keygen/many-keys.js';
import { KEY_LIFETIME, scheduleBetween } from './rounds.js';
import { type Secrets, secretsInTurns } from './secrets.js';
import type { Uint64 } from './types.js';

export interface GenerateOptions extends Job {
  firstValid: Uint64;
  lastValid: Uint64;
  /** The rounds that one key serves; 256 if left out. */
  keyLifetime?: Uint64;
}

/** Makes a Falcon key for each multiple of the lifetime from `firstValid` to `lastValid`, and commits to them. */
export async function generate(options: GenerateOptions): Promise<Secrets> {
  checkOptions(options, [KEY_LIFETIME], { foreign: { seed: 'For keys from seeds, use keygen and Secrets.fromKeys.' } });
  const { firstValid, lastValid, keyLifetime = DEFAULT_KEY_LIFETIME, ...job } = { ...options };
  const schedule = scheduleBetween(firstValid, lastValid, keyLifetime);
  const keys = await generateKeys(schedule.count, job);
  try {
    return await secretsInTurns(schedule, keys, job);
  } catch (error) {
    wipeKeys(keys);
    throw error;
  }
}
