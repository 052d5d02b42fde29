import { MerkleError } from '@x/hash';
import { type LogServer, serveLog } from '@x/log/node';
import { writeLines } from '../io/output.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { nameOf, withStore } from './place.js';
import { jsonLine } from './verdict.js';

export interface ListenFlags {
  host: string;
  port: number;
  json?: boolean;
}

/** The first SIGINT or SIGTERM lets the writes that were accepted finish. A second ends the process at once. */
export async function serveUntilStopped({ url, drain }: LogServer, { json }: { json?: boolean }): Promise<Status> {
  const stopped = new Promise<void>((resolve) => {
    function stop(): void {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    }
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
  await writeLines([json ? jsonLine({ url }) : `Serving ${url}`])
    .then(() => stopped)
    .finally(drain);
  return Status.done;
}

export function serve(place: string, options: ListenFlags): Promise<Status> {
  const { host, port } = options;
  // An unset shell variable gives an empty host.
  if (host === '') throw new MerkleError('bad-usage', '--host is empty: give an address, such as 0.0.0.0.');
  const onError = (error: unknown): void => complain(`Cannot read ${nameOf(place)}: ${(error as Error).message}`);
  return withStore(place, 'read', {}, async (store) =>
    serveUntilStopped(await serveLog(store, { host, port, onError }), options),
  );
}
