import { ForkError, type Head, type LogSource, type LogStore, mirror as mirrorLog } from '@x/log';
import { protectInputs } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { Status } from '../status.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './keys.js';
import { explained, type StoreOptions, withSource, withStore } from './place.js';
import { headFacts, type ReportOptions, reportInvalid, reportValid } from './verdict.js';

/** Its failures name it, so that they are not taken for the copy's. */
function named(place: string, log: string | LogSource): string | LogSource {
  if (typeof log === 'string') return log;
  return { ...log, read: (path) => log.read(path).catch((error) => Promise.reject(explained(place, 'read', error))) };
}

export async function mirror(
  place: string,
  copy: string,
  options: PolicyOptions & StoreOptions & ReportOptions,
): Promise<Status> {
  protectInputs({}, ...keyFilesOf(options));
  const policy = await policyOf(options);
  // An error is returned, since each of the two places would put its own name to it.
  const run = (log: string | LogSource, store: LogStore): Promise<Head | { error: NodeJS.ErrnoException }> =>
    withProgress((onProgress) => mirrorLog(named(place, log), store, policy, { onProgress })).catch((error) => ({
      error,
    }));
  const result = await withStore(copy, 'write', options, (store) => withSource(place, (log) => run(log, store)));
  if ('error' in result) {
    const { error } = result;
    if (error instanceof ForkError) return reportInvalid(error, options);
    throw explained(error.code === 'no-log' ? place : copy, 'write', error);
  }
  await reportValid('the copy has every entry of the signed checkpoint', headFacts(result), options);
  return Status.done;
}
