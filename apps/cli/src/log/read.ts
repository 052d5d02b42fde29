// The commands that read a log: prove, audit, follow and serve.
import { MerkleError } from '@x/hash';
import { ForkError, LogClient } from '@x/log';
import { followLog, serveLog } from '@x/log/node';
import { checkNamesFile, type OutOptions, protectInputs, writeLines, writePieces } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { withScratch } from '../io/scratch.js';
import { complain, escapeControls, factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './keys.js';
import { explained, nameOf, withSource, withStore } from './place.js';
import { headFacts, judge } from './verdict.js';

export async function prove(place: string, options: PolicyOptions & OutOptions & { index: number }): Promise<Status> {
  protectInputs(options, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  await writePieces([await withSource(place, (log) => new LogClient(log, policy).receipt(options.index))], options);
  return Status.done;
}

export async function audit(place: string, options: PolicyOptions & OutOptions): Promise<Status> {
  protectInputs(options, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  return judge(options, async (): Promise<string[]> => {
    const head = await withSource(place, (log) =>
      withProgress((onProgress) => new LogClient(log, policy).audit({ onProgress })),
    );
    return ['Valid: every entry and tile matches the signed checkpoint.', ...factLines(headFacts(head))];
  });
}

export async function follow(place: string, options: PolicyOptions & { state: string }): Promise<Status> {
  checkNamesFile(options.state);
  protectInputs({ out: options.state }, place, ...keyFilesOf(options));
  const settings = { ...(await policyOf(options)), guardDraft: withScratch };
  const reasonOf = (error: unknown): string => explained(place, 'read', error).message;
  try {
    const { oldSize, tilesError, ...head } = await withSource(place, (log) => followLog(log, options.state, settings));
    if (tilesError) complain(`The last tiles were not kept, so a later fork may lack proof. ${reasonOf(tilesError)}`);
    const found =
      oldSize === undefined
        ? 'this first checkpoint is signed, and later ones must extend it'
        : 'the log has only grown';
    const facts = { ...headFacts(head), 'new entries': head.size - (oldSize ?? 0) };
    await writeLines([`Valid: ${found}.`, ...factLines(facts)]);
    return Status.done;
  } catch (error) {
    if (!(error instanceof ForkError)) throw error;
    const { evidenceFile, writeError } = error.details;
    if (writeError) complain(reasonOf(writeError));
    const evidence = writeError ? JSON.stringify(error.evidence) : `The evidence is in ${evidenceFile}.`;
    await writeLines([escapeControls(`Invalid (fork): ${error.message}`), escapeControls(evidence)]);
    return Status.invalid;
  }
}

export function serve(place: string, { host, port }: { host: string; port: number }): Promise<Status> {
  // An unset shell variable gives an empty host.
  if (host === '') throw new MerkleError('bad-usage', '--host is empty: give an address, such as 0.0.0.0.');
  const onError = (error: unknown): void => complain(`Cannot read ${nameOf(place)}: ${(error as Error).message}`);
  return withStore(place, 'read', {}, async (store): Promise<Status> => {
    const { url, close } = await serveLog(store, { host, port, onError });
    const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    await writeLines([`Serving ${url}`])
      .then(() => stopped)
      .finally(close);
    return Status.done;
  });
}
