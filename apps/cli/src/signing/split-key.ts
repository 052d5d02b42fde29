import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
import { factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { createNew, requireKeyScheme } from './key-file.js';
import { saveState } from './scheme/kts-keys.js';
import { loadScheme } from './signature-files.js';

interface SplitOptions {
  uses: number;
  out: string;
}

export async function splitKey(keyPath: string, { uses, out }: SplitOptions): Promise<Status> {
  const { name, scheme } = await loadScheme(requireKeyScheme(keyPath));
  const { split } = scheme;
  if (!split) throw new MerkleError('bad-usage', `split-key is for the schemes lms and iota, not ${name}.`);
  let left: number | undefined;
  try {
    // The uses are taken inside, so that a bad name for the standby is refused first. The key gives them up before
    // they are written anywhere, so a crash can lose them but not double them.
    await createNew(out, { mode: 0o600 }, async (draft: string): Promise<void> => {
      const { state, remaining } = await split(keyPath, uses);
      left = remaining;
      await saveState(draft, state);
    });
  } catch (error) {
    if (left === undefined || !(error instanceof MerkleError)) throw error;
    throw new MerkleError(error.code, `${error.message} The key has given up ${uses} uses, and has ${left} left.`);
  }
  await writeLines(factLines({ 'uses in the standby': uses, 'uses left in the key': left ?? 0 }));
  return Status.done;
}
