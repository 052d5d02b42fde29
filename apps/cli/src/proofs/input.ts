// From the argument INPUT and its flags to a commitment, with the files of a head, a salt and a secret.
import { readFile, writeFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { parseHex } from '@x/hash/text';
import { fileError, pastLimit, statOf } from '@x/lists/internal/node';
import type * as Proofs from '@x/proofs';
import {
  type FamilyName,
  type List,
  type ListStream,
  loadList,
  loadSetup,
  NamedFile,
  type Setup,
} from '@x/proofs/values';
import { keyKindAt } from '../io/key-marks.js';
import { isSamePath, type OutOptions, protectInputs } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { readWhole } from '../io/source.js';
import { isRegularFile, type ListFlags, openList } from '../list.js';

export interface InputFlags extends Omit<ListFlags, 'head'>, OutOptions {
  head?: string;
  saltFile?: string;
  secret?: string;
  capacity?: number;
  makesSecret?: boolean;
}

export interface Opened {
  stream: ListStream;
  setup: Setup;
  /** What the library needs beside the list's own options. */
  options: Proofs.CommitOptions;
}

/** The keys of the largest capacity take 512 MiB. */
const MAX_SECRET_BYTES = 513 * 2 ** 20;

/** Each family's code is loaded only when it is used. */
export const FAMILIES = {
  list: () => import('@x/proofs/list'),
  airdrop: () => import('@x/proofs/airdrop'),
  set: () => import('@x/proofs/set'),
} satisfies Record<FamilyName, unknown>;

export async function readHeadFile(path: string): Promise<NamedFile & { content: Uint8Array }> {
  const { name, bytes } = await readWhole(path, 'give a head from "merkle commit --json"');
  return Object.assign(new NamedFile(name, bytes), { content: bytes });
}

/** Refuses an --out that would destroy an input, and returns the flags with the scheme that they imply. */
export function prepare<Flags extends InputFlags>(path: string, flags: Flags, scheme?: string): Flags {
  const { saltFile, secret, head, out } = flags;
  protectInputs(flags, path, saltFile, secret, head);
  if (secret !== undefined && out !== undefined && isSamePath(secret, out)) {
    throw new MerkleError('bad-usage', 'The secret and the output need a file each: choose two names.');
  }
  return { scheme: secret === undefined ? (head === undefined ? scheme : undefined) : 'private-set', ...flags };
}

/** Chooses the scheme, and reads no values yet. */
export async function open(path: string, flags: InputFlags, report: Report, head?: NamedFile): Promise<Opened> {
  const stream = await openList(path, { ...flags, head }, report);
  const { secret, capacity, saltFile: salt } = flags;
  const asked = { ...stream.options, head, secret, capacity, salt };
  const setup = await loadSetup(asked);
  if (setup.trusts === 'key' && secret === undefined) {
    const which = flags.makesSecret ? 'a new file for its secret' : 'the secret that commit wrote';
    throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} needs ${which}: give --secret FILE.`);
  }
  return { stream, setup, options: { head, capacity, onProgress: report } };
}

async function readSecret(path: string): Promise<Uint8Array> {
  if (keyKindAt(path) !== 'private-set') {
    throw new MerkleError('bad-file', `${path} is not the secret of a private set: give the file that commit wrote.`);
  }
  if (statOf(path).size > MAX_SECRET_BYTES) throw pastLimit(path, MAX_SECRET_BYTES, 'give the file that commit wrote');
  return readFile(path).catch((error) => Promise.reject(fileError('read', path, error)));
}

/** The library knows the bytes of a secret, and our messages name its file. */
function withPath(error: unknown, path: string | undefined): never {
  if (!(error instanceof MerkleError) || path === undefined) throw error;
  const messages: Record<string, string> = {
    'file-exists': `${path} already exists, and each commit draws a new secret: give --secret another name.`,
    'invalid-data': `Cannot open ${path}. ${error.message}`,
    'other-secret': `${path} is the secret of another list: give the list as it was committed, or commit this one with a new secret.`,
  };
  throw new MerkleError(error.code, messages[error.code] ?? error.message, { details: { ...error.details, path } });
}

export async function commitList(
  list: List,
  { setup, options }: Opened,
  flags: InputFlags,
): Promise<Proofs.Commitment> {
  const { commit } = await FAMILIES[setup.family]();
  const { saltFile } = flags;
  const salt =
    saltFile === undefined ? undefined : (await readWhole(saltFile, 'a salt needs only 32 random bytes')).bytes;
  const secret = flags.secret === undefined ? undefined : await readSecret(flags.secret);
  try {
    return await commit(list, { ...options, salt, secret });
  } catch (error) {
    return withPath(error, flags.secret);
  } finally {
    for (const bytes of [salt, secret]) bytes?.fill(0);
  }
}

/** Commits to a new private set. Its secret is on disk before its head can be published. */
export async function commitNewSecret(list: List, { options }: Opened, path: string): Promise<Proofs.Commitment> {
  const [{ commit }, { createNew }] = await Promise.all([FAMILIES.set(), import('../signing/key-file.js')]);
  let set: Proofs.SetCommitment | undefined;
  await createNew(path, { mode: 0o600, allowUnflushed: true }, async (draft: string): Promise<void> => {
    set = await commit(list, options);
    const secret = set.secret();
    set.destroy();
    await writeFile(draft, secret).finally(() => secret.fill(0));
  }).catch((error) => withPath(error, path));
  return set as Proofs.SetCommitment;
}

/** The list that a command proves from. `check` refuses, before the list is read, a scheme that cannot do what is asked. */
export async function committed(
  path: string,
  flags: InputFlags,
  check: (setup: Setup) => void,
): Promise<Proofs.Commitment> {
  const head = flags.head === undefined ? undefined : await readHeadFile(flags.head);
  let list: List | undefined;
  function read(reading?: InputFlags): Promise<Proofs.Commitment> {
    return withProgress(async (report: Report): Promise<Proofs.Commitment> => {
      const opened = await open(path, { ...flags, ...reading }, report, head);
      check(opened.setup);
      list = await loadList(opened.stream);
      return commitList(list, opened, flags);
    });
  }
  // A tree's head does not say whether its values were written as text or in hex, so a file is read in both ways.
  const published = head && (await loadSetup({ ...flags, head }));
  const isOpen = published?.family === 'list' && published.notation.format === 'text' && !flags.text;
  if (!isOpen || !isRegularFile(path)) return read();
  return read({ text: true }).catch(async (asText: unknown) => {
    if (!(asText instanceof MerkleError)) throw asText;
    // Reading text as hex would only report each of its lines as bad.
    for (const value of list ?? []) if (!parseHex(value)) throw asText;
    return read({ hex: true }).catch((asHex: unknown) => {
      const saysMore = !(asHex instanceof MerkleError) || (asHex.code === 'other-list' && asText.code !== 'other-list');
      throw saysMore ? asHex : asText;
    });
  });
}
