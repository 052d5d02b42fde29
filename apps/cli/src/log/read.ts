// The commands that read a log: prove, audit and follow.
import { ForkError, LogClient } from '@x/log';
import { followLog } from '@x/log/node';
import { checkNamesFile, protectInputs, writePieces } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { withScratch } from '../io/scratch.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { printEntries } from './entries.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './keys.js';
import { explained, withSource } from './place.js';
import { headFacts, judge, type ReportOptions, report, reportInvalid, reportValid } from './verdict.js';

export async function prove(
  place: string,
  options: PolicyOptions & ReportOptions & { index: number },
): Promise<Status> {
  const { index } = options;
  protectInputs(options, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  const receipt = await withSource(place, (log) => new LogClient(log, policy).receipt(index));
  await (options.json ? report({ index, receipt }, options) : writePieces([receipt], options));
  return Status.done;
}

export async function audit(place: string, options: PolicyOptions & ReportOptions): Promise<Status> {
  protectInputs(options, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  return judge(options, async (): Promise<void> => {
    const head = await withSource(place, (log) =>
      withProgress((onProgress) => new LogClient(log, policy).audit({ onProgress })),
    );
    await reportValid('every entry and tile matches the signed checkpoint', headFacts(head), options);
  });
}

export async function follow(
  place: string,
  options: PolicyOptions & ReportOptions & { state: string; print?: boolean },
): Promise<Status> {
  checkNamesFile(options.state);
  protectInputs({ out: options.state }, place, ...keyFilesOf(options));
  const print = (entries: AsyncIterable<Uint8Array>, first: number): Promise<void> =>
    printEntries(entries, first, options.json);
  const settings = {
    ...(await policyOf(options)),
    guardDraft: withScratch,
    onEntries: options.print ? print : undefined,
  };
  const reasonOf = (error: unknown): string => explained(place, 'read', error).message;
  try {
    const { oldSize, tilesError, ...head } = await withSource(place, (log) => followLog(log, options.state, settings));
    if (tilesError) complain(`The last tiles were not kept, so a later fork may lack proof. ${reasonOf(tilesError)}`);
    const found =
      oldSize === undefined
        ? 'this first checkpoint is signed, and later ones must extend it'
        : 'the log has only grown';
    const facts = { ...headFacts(head), 'new entries': head.size - (oldSize ?? 0) };
    if (!options.print) await reportValid(found, facts, options);
    return Status.done;
  } catch (error) {
    if (!(error instanceof ForkError)) throw error;
    if (error.details.writeError) complain(reasonOf(error.details.writeError));
    return reportInvalid(error, options);
  }
}
