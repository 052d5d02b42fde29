import { readFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { createFile, replaceFileIf } from '@x/kts/files/node';
import { ForkError, openCheckpoint, type Policy } from '@x/log';
import { fileError } from '../io/file-error.js';
import { checkNamesFile, protectInputs, writeLines } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { MAX_SHORT_TEXT_BYTES, pastLimit } from '../io/source.js';
import { statIfThere } from '../io/stat.js';
import { complain, escapeControls, factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { withClient } from './place.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './policy.js';
import { plainText } from './text-file.js';
import { headFacts } from './verdict.js';

/** Only a file that is not there means a first run. */
async function readState(path: string): Promise<Buffer | undefined> {
  const stats = statIfThere(path);
  if (stats?.isFile() === false) throw new MerkleError('bad-usage', `The state ${path} must be a plain file.`);
  if (stats && stats.size > MAX_SHORT_TEXT_BYTES) throw pastLimit(path, MAX_SHORT_TEXT_BYTES, 'give a checkpoint');
  try {
    return await readFile(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw fileError('read', path, error);
  }
}

function sizeIn(checkpoint: string, path: string, policy: Policy): number {
  try {
    return openCheckpoint(checkpoint, policy).size;
  } catch (error) {
    throw new MerkleError('bad-file', `${path} does not hold a checkpoint of this log. ${(error as Error).message}`);
  }
}

/** `false` if another run has moved the state meanwhile. */
async function moveState(path: string, seen: Buffer | undefined, checkpoint: string): Promise<boolean> {
  const isUnmoved = async (file: string): Promise<boolean> =>
    (await readState(file))?.toString('hex') === seen?.toString('hex');
  try {
    return await replaceFileIf(path, Buffer.from(checkpoint), isUnmoved, { guardDraft: withScratch });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function reportFork({ message, evidence }: ForkError, state: string, policy: Policy): Promise<Status> {
  const { size, root } = headFacts(openCheckpoint(evidence.offered, policy));
  const path = `${state}.fork-${size}-${String(root).slice(0, 8)}.json`;
  let kept = escapeControls(`The evidence is in ${path}.`);
  try {
    await createFile(path, [`${JSON.stringify(evidence, undefined, 2)}\n`], { guardDraft: withScratch });
  } catch (error) {
    // A full disk must not hide a fork, or lose its proof.
    complain((fileError('write', path, error) as Error).message);
    kept = escapeControls(JSON.stringify(evidence));
  }
  await writeLines([escapeControls(`Invalid (fork): ${message}`), kept]);
  return Status.invalid;
}

export async function follow(place: string, options: PolicyOptions & { state: string }): Promise<Status> {
  const { state } = options;
  checkNamesFile(state);
  protectInputs({ out: state }, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  for (;;) {
    const seen = await readState(state);
    const checkpoint = seen && plainText(seen);
    const before = checkpoint === undefined ? undefined : sizeIn(checkpoint, state, policy);
    const latest = await withClient(place, { ...policy, checkpoint }, async (client) => {
      const head = await client.update();
      return { head, note: client.checkpoint };
    }).catch((error: unknown) => (error instanceof ForkError ? error : Promise.reject(error)));
    if (latest instanceof ForkError) return reportFork(latest, state, policy);
    if (latest.note !== checkpoint && !(await moveState(state, seen, latest.note))) continue;
    const verdict =
      before === undefined
        ? 'Valid: this first checkpoint is signed, and later ones must extend it.'
        : 'Valid: the log has only grown.';
    await writeLines([
      verdict,
      ...factLines({ ...headFacts(latest.head), 'new entries': latest.head.size - (before ?? 0) }),
    ]);
    return Status.done;
  }
}
