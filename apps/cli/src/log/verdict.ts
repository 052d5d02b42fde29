// Apart from read.ts, so that `verify` loads no store.
import { toHex } from '@x/hash';
import { type Head, isFinding } from '@x/log';
import { type OutOptions, writeLines } from '../io/output.js';
import { escapeControls, type Facts } from '../io/terminal.js';
import { Status } from '../status.js';

export const headFacts = ({ size, root }: Head): Facts => ({ size, root: toHex(root) });

/** `check` returns the lines of a good verdict, or throws. */
export async function judge(options: OutOptions, check: () => Promise<string[]>): Promise<Status> {
  try {
    await writeLines(await check(), options);
    return Status.done;
  } catch (error) {
    if (!isFinding(error)) throw error;
    await writeLines([escapeControls(`Invalid (${error.code}): ${error.message}`)], options);
    return Status.invalid;
  }
}
