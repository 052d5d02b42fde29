import { MerkleError } from '@x/hash';
import { Log } from '@x/log';
import { writeLines } from '../io/output.js';
import { statIfThere } from '../io/stat.js';
import { complain, quote } from '../io/terminal.js';
import { Status } from '../status.js';
import { makeKey, readKey, refusePublishedKey } from './key-file.js';
import { type StoreOptions, withStore } from './place.js';

interface InitOptions extends StoreOptions {
  origin: string;
  key: string;
}

export async function init(place: string, options: InitOptions): Promise<Status> {
  const { origin, key } = options;
  const verifierKey = await withStore(place, 'write', options, async (store): Promise<string> => {
    refusePublishedKey(key, place);
    // Before a key is made for nothing.
    if (await store.read('checkpoint')) throw new MerkleError('log-exists', 'There is a log here already.');
    if (key !== '-' && !statIfThere(key)) await makeKey(key, origin);
    const log = await Log.create(store, { privateKey: (await readKey(key)).privateKey, origin });
    await log.close();
    return log.verifierKey;
  });
  if (!verifierKey.startsWith(`${origin}+`))
    complain(`The key has another name, so readers need --origin ${quote(origin)}.`);
  await writeLines([verifierKey]);
  return Status.done;
}
