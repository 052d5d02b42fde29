import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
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
  await writeLines(factLines(await scheme.deleteKeys(keyPath, options)));
  return Status.done;
}
