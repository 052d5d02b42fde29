// From a caller's values and options to the family that commits to them.
import { type Input, type Job, MerkleError, toHex } from '@x/hash';
import { batchesOf, checkOptions, describeValue, isBytes, JOB_OPTIONS } from '@x/hash/internal';
import { counted } from '@x/hash/text';
import { threadsFor } from '@x/hash/threads';
import { defined, familyOf, type Head, type HeadOption, readHead, setupFor, type Trusted } from '../files/head.js';
import { type List, type ListStream, loadList, once } from '../files/list.js';
import {
  checkTypes,
  type FamilyName,
  familyAmong,
  SCHEME_OPTIONS,
  type SchemeOptions,
  type Setup,
} from '../files/setup.js';
import { type Batch, compareBytes, MAX_VALUE_BYTES, refuseLongValue } from '../values/batch.js';
import { FILE, isFileValue, type Notation, type RowNotation, refuseKind, type Value } from '../values/notation.js';
import { cellText } from '../values/text.js';
import type { Commitment, Contents } from './commitment.js';

/** A list from `@x/lists`, or any values. Strings go through the rule for text, and bytes are taken as they are. */
export type Source = List | ListStream | Iterable<Value>;

export interface CommitOptions extends SchemeOptions, HeadOption, Job {
  /** For `frontier`: secret bytes that blind each leaf. */
  salt?: Uint8Array;
  /** For `private-set`: what `commitment.secret()` returned. Without it, a new secret is drawn, and the root is new. */
  secret?: Uint8Array;
  /** For a new `private-set`: the size that it shows. By default a power of two, and at least 1,024. */
  capacity?: number;
}

export interface Order {
  /** A dump's own. */
  order?: Uint32Array;
  /** The root that is hoped for. No head records whether its leaves were sorted, so both orders may be tried. */
  root?: Uint8Array;
}

/** How a family commits. */
export interface Committer<Made extends Commitment> {
  family: FamilyName;
  rowNotation: RowNotation;
  commit(contents: Contents, options: CommitOptions, order: Order): Promise<Made>;
}

const DEFAULT_SCHEMES = { list: 'rfc6962', airdrop: 'openzeppelin', set: 'hashed-frontier' };
const OPTIONS = [...SCHEME_OPTIONS, 'head', 'salt', 'secret', 'capacity'];

export const jobOf = ({ threads, onProgress, signal }: Job): Job => defined({ threads, onProgress, signal });

const isRead = (source: Source): source is List | ListStream => Object(source).notation !== undefined;

function inputOf(value: Value, notation: Notation): Input {
  if (notation.format === 'text' && typeof value !== 'string') refuseKind(value, 'text');
  const input = notation.format === 'text' ? cellText(value) : (notation.parseNext ?? notation.parse)(value);
  if (input.length === 0 && notation.format === 'text') throw new MerkleError('bad-value', 'it is empty: remove it.');
  const mayBeLong = input.length > MAX_VALUE_BYTES / 3;
  return mayBeLong && new Blob([input as BlobPart]).size > MAX_VALUE_BYTES ? refuseLongValue() : input;
}

/** The first value tells whether a list is one of text, of bytes or of files, unless the options do. */
function streamOf(values: Iterable<Value>, options: CommitOptions, rowNotation: RowNotation): ListStream {
  if (typeof values !== 'object' || isBytes(values) || !values?.[Symbol.iterator]) {
    const given = isBytes(values) ? 'one Uint8Array' : describeValue(values);
    throw new MerkleError('invalid-values', `Expected a list, or an array or other iterable of values, not ${given}.`);
  }
  if (options.chunk !== undefined) throw new MerkleError('bad-usage', '`chunk` cuts a file: give it to readList.');
  const iterator = once(values[Symbol.iterator](), 'An iterator');
  const first = iterator.next();
  const stated = setupFor(options, rowNotation);
  const isOpen = stated.notation.format === 'text' && !options.text;
  const implied = isOpen && isBytes(first.value) ? { hex: true } : {};
  const notation =
    isOpen && isFileValue(first.value) ? FILE : setupFor({ ...options, ...implied }, rowNotation).notation;
  function* inputs(): Iterable<Input> {
    let index = 0;
    try {
      for (let next = first; !next.done; next = iterator.next(), index++) {
        if (isOpen && notation.format !== 'text' && typeof next.value === 'string') refuseKind('', 'not text');
        yield inputOf(next.value, notation);
      }
    } catch (error) {
      iterator.return?.();
      if (!(error instanceof MerkleError)) throw error;
      throw new MerkleError(error.code, `Value ${index} of the list: ${error.message}`, { details: { index } });
    }
  }
  // The files of a directory are always in the order of their paths.
  const ordered = notation === FILE ? ([...inputs()] as Uint8Array[]).sort(compareBytes) : inputs();
  const batches = batchesOf(ordered) as Iterable<Batch>;
  return { name: 'the list', notation, options: { ...stated.options, ...implied }, warnings: [], batches };
}

/** A list that was read in another way would silently get a root that the command never gives. */
function checkReading({ name, notation, options }: List | ListStream, setup: Setup, given: CommitOptions): void {
  function refuse(reading: string): never {
    const remedy = 'give the options that choose the scheme to readList too';
    throw new MerkleError('bad-usage', `${name} was read ${reading}: ${remedy}.`);
  }
  checkTypes(setup);
  const kindOf = ({ types, format }: Notation): string => types ?? format;
  if (notation.format === 'file' && setup.family === 'list' && !setup.valueSize) {
    const { hash } = setupFor({ hash: options.hash }).names;
    if (hash !== setup.names.hash) refuse(`with ${hash}, not ${setup.names.hash}`);
  } else if (kindOf(notation) !== kindOf(setup.notation)) {
    refuse(`as ${kindOf(notation)}, not ${kindOf(setup.notation)}`);
  }
  for (const option of ['decimals', 'decimalMark', 'chunk'] as const) {
    if (given[option] !== undefined && given[option] !== options[option]) refuse(`with other ${option}`);
  }
  if (given.decimalMark && options.decimals === undefined) refuse('without the `decimals` that `decimalMark` needs');
}

interface Prepared<Made extends Commitment> {
  committer: Committer<Made>;
  setup: Setup;
  list: List | ListStream;
  published?: Trusted;
}

/** A subpath of one family has a default scheme of its own. */
export function prepare<Made extends Commitment>(
  committers: Committer<Made>[],
  source: Source,
  given: CommitOptions,
): Prepared<Made> {
  checkOptions(given, [...OPTIONS, ...JOB_OPTIONS], { strict: true });
  // Not every scheme has threads, but all refuse the same options.
  // Only to check the job. Counting the machine's threads takes longer than committing to a short list.
  threadsFor({ ...jobOf(given), ...(given.threads === undefined && { threads: 1 }) });
  const options: CommitOptions = { ...(isRead(source) && defined(source.options)), ...defined(given) };
  if (options.head === undefined) options.scheme ??= DEFAULT_SCHEMES[committers[0].family];
  const committer = familyAmong(committers, familyOf(options));
  const list = isRead(source) ? source : streamOf(source, options, committer.rowNotation);
  const setup = setupFor({ ...options, hex: options.hex ?? list.options.hex }, committer.rowNotation);
  checkReading(list, setup, given);
  return {
    committer,
    setup,
    list,
    published: options.head ? readHead(options.head, committer.rowNotation) : undefined,
  };
}

export async function contentsOf({ list, setup }: Prepared<Commitment>, { signal }: Job): Promise<Contents> {
  const { name, notation, batch } = 'batch' in list ? list : await loadList(list, signal);
  // A tree of @x/tree checks its own value size, but knows nothing of txids or of pre-hashed leaves.
  for (let index = 0; setup.valueSize && !setup.names.valueSize && index < batch.spans.length / 2; index++) {
    const size = batch.spans[2 * index + 1] - batch.spans[2 * index];
    if (size === setup.valueSize) continue;
    const problem = `has ${counted(size, 'byte')}, but each value of ${setup.names.scheme} must have ${setup.valueSize}`;
    throw new MerkleError('invalid-value', `Value ${index} of ${name} ${problem}.`, { details: { index } });
  }
  return { name, setup, notation: notation.format === 'file' ? FILE : setup.notation, values: batch };
}

/** Throws `other-list` unless the options have no head, or the same as this one. */
export function checkPublished(found: Head, { list, setup, published }: Prepared<Commitment>): void {
  if (!published || (toHex(published.root) === found.root && published.size === found.size)) return;
  const count =
    found.size === published.size ? '' : `, and ${counted(found.size ?? 0, 'value')} in place of ${published.size}`;
  const options = setup.takes.includes('salt') ? '`salt`' : '`column` or `raw`';
  const remedy =
    setup.trusts === 'key'
      ? 'give the `secret` that was made with this head'
      : `give the list that was committed, and the options that read it, such as ${options}`;
  const message = `${list.name} is not the list of ${published.name}. It has another root${count}: ${remedy}.`;
  throw new MerkleError('other-list', message, { details: { root: found.root, size: found.size } });
}

export async function commitWith<Made extends Commitment>(
  committers: Committer<Made>[],
  source: Source,
  options: CommitOptions = {},
): Promise<Made> {
  const prepared = prepare(committers, source, options);
  const { committer, list, published } = prepared;
  const contents = await contentsOf(prepared, options);
  const made = await committer.commit(contents, options, { order: list.order, root: published?.root });
  try {
    checkPublished(made.head, prepared);
  } catch (error) {
    made.destroy();
    throw error;
  }
  return made;
}
