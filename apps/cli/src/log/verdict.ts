import { MerkleError, toHex } from '@x/hash';
import type { Head } from '@x/log';
import { type OutOptions, writeLines } from '../io/output.js';
import { escapeControls, type Facts } from '../io/terminal.js';
import { Status } from '../status.js';

/** What is wrong with a checkpoint, or with what it is meant to cover. Any other error is no verdict. */
const FINDINGS = [
  'invalid-note',
  'invalid-checkpoint',
  'bad-signature',
  'not-signed',
  'wrong-origin',
  'no-quorum',
  'not-included',
  'damaged-tile',
  'missing-tile',
];

export const headFacts = ({ size, root }: Head): Facts => ({ size, root: toHex(root) });

/** `check` gives the lines of a good verdict, or throws. */
export async function judge(options: OutOptions, check: () => Promise<string[]>): Promise<Status> {
  let lines: string[];
  try {
    lines = await check();
  } catch (error) {
    if (!(error instanceof MerkleError && FINDINGS.includes(error.code))) throw error;
    await writeLines([escapeControls(`Invalid (${error.code}): ${error.message}`)], options);
    return Status.invalid;
  }
  await writeLines(lines, options);
  return Status.done;
}
