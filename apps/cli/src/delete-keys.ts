import { requireKeyScheme } from './key-file.js';
import { writeLines } from './output.js';
import { loadScheme } from './signature-files.js';
import type { DeleteOptions } from './signature-schemes.js';
import { Status } from './status.js';
import { factLines } from './terminal.js';

export async function deleteKeys(keyPath: string, options: DeleteOptions): Promise<Status> {
  const { scheme } = await loadScheme(requireKeyScheme(keyPath));
  await writeLines(factLines(await scheme.deleteKeys(keyPath, options)));
  return Status.done;
}
