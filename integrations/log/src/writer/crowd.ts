// Busy writers share one checkpoint: each places its batch, and the last of them publishes for all. Without this, each
// would write the same tiles, sign, and lose the swap. It is only a guess at who else is coming, so the wait is short.
import { unverifiedCheckpoint } from '../notes/checkpoint.js';
import { textOf } from '../notes/encoding.js';
import type { LogStore } from '../stores/store.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';
import type { Journal } from './journal.js';

const LONGEST_WAIT_MS = 250;
/** In units of the time that publishing takes. */
const PATIENCE = 5;
const LOOKS_EACH_PUBLISHING = 2;

export class Crowd {
  /** How many batches have lately shared a checkpoint. */
  #size = 1;
  #publishingMs = 5;

  notice({ batches }: Journal): void {
    this.#size = Math.max(this.#size, batches.length);
  }

  async timed(publishing: Promise<void>): Promise<void> {
    const start = performance.now();
    await publishing;
    this.#publishingMs = (this.#publishingMs + performance.now() - start) / 2;
  }

  /** Waits if more batches than these `placed` are likely. Returns a checkpoint that claims to reach `end`, if one comes. */
  async waitForOthers(store: LogStore, placed: number, end: number): Promise<string | undefined> {
    if (placed >= this.#size) return undefined;
    const wait = Math.min(LONGEST_WAIT_MS, PATIENCE * this.#publishingMs);
    for (let looks = PATIENCE * LOOKS_EACH_PUBLISHING; looks > 0; looks--) {
      await new Promise((resolve) => setTimeout(resolve, wait / (PATIENCE * LOOKS_EACH_PUBLISHING)));
      const bytes = await store.read(CHECKPOINT_PATH);
      if (bytes && unverifiedCheckpoint(bytes).size >= end) return textOf(bytes, 'note');
    }
    this.#size = placed;
    return undefined;
  }
}
