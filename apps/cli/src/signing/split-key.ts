import { writeFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
import { irreversibly } from '../io/scratch.js';
import { statOf } from '../io/stat.js';
import { factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { createNew, requireKeyScheme } from './key-file.js';
import { saveState } from './scheme/kts-keys.js';
import { loadScheme } from './signature-files.js';

/** A standby's file is the key's own with a few more fields. */
const SPARE_BYTES = 1024;

interface SplitOptions {
  uses: number;
  out: string;
}

export async function splitKey(keyPath: string, { uses, out }: SplitOptions): Promise<Status> {
  const { name, scheme } = await loadScheme(requireKeyScheme(keyPath));
  const { split } = scheme;
  if (!split) throw new MerkleError('bad-usage', `split-key is for the schemes lms and iota, not ${name}.`);
  let left = 0;
  const givenUp = (): string => `The key has given up ${uses} uses, and has ${left} left.`;
  const maybe = `The key may have given up ${uses} uses: check it and ${out} with "merkle inspect".`;
  // The uses are taken inside, so that a bad name or a full disk is found first. The key gives them up before they are
  // written anywhere, so a crash can lose them but not double them.
  async function fill(draft: string): Promise<void> {
    await writeFile(draft, new Uint8Array(Number(statOf(keyPath).size) + SPARE_BYTES), { flush: true });
    const take = async (): Promise<Uint8Array> => {
      const { state, remaining } = await (split as NonNullable<typeof split>)(keyPath, uses);
      left = remaining;
      return state;
    };
    await saveState(draft, await irreversibly(take, { maybe, done: givenUp }));
  }
  await irreversibly(() => createNew(out, { mode: 0o600 }, fill), {
    maybe,
    done: () => `${givenUp()} ${out} holds them.`,
  });
  await writeLines(factLines({ 'uses in the standby': uses, 'uses left in the key': left }));
  return Status.done;
}
