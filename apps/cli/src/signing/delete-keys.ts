import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
import { irreversibly } from '../io/scratch.js';
import { factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { requireKeyScheme } from './key-file.js';
import type { DeleteOptions } from './scheme/types.js';
import { loadScheme } from './signature-files.js';

export async function deleteKeys(keyPath: string, options: DeleteOptions): Promise<Status> {
  const { name, scheme } = await loadScheme(requireKeyScheme(keyPath));
  if (!scheme.deleteKeys) {
    throw new MerkleError(
      'bad-usage',
      `delete-keys is not for the scheme ${name}: to retire ${keyPath}, remove the file.`,
    );
  }
  const { deleteKeys: erase } = scheme;
  const facts = await irreversibly(() => erase(keyPath, options), {
    maybe: 'Some keys may have been deleted: run this again to finish.',
    done: () => `The keys before round ${options.before} were deleted.`,
  });
  await writeLines(factLines(facts));
  return Status.done;
}
