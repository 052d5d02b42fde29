// What every family can do once it has committed to a list.
import type { Json } from '@x/codec';
import { type Job, MerkleError } from '@x/hash';
import { checkOptions, countOf, describeValue, JOB_OPTIONS, valueAt } from '@x/hash/internal';
import { counted, quote } from '@x/hash/text';
import { type Head, type HeadFields, headFields, headOf, type Root } from '../files/head.js';
import type { Warning } from '../files/list.js';
import { lineWriter, oneFileOf, type Proof, type ProofList, proofListPieces, proofOf } from '../files/proof.js';
import { type FamilyName, refuseAbsence, type Setup } from '../files/setup.js';
import type { Batch, Search } from '../values/batch.js';
import { finderOf, type Notation, type Value, type ValueFormat } from '../values/notation.js';

/** A value, or its place in the list, from 0. */
export type Wanted = Value | { index: number };

export interface WarningOption {
  onWarning?(warning: Warning): void;
}

/** The values that a commitment holds, in the order of their indices. */
export interface Contents {
  name: string;
  setup: Setup;
  notation: Notation;
  values: Batch;
}

const MAX_INDICES_NAMED = 10;
const HINTS: Partial<Record<ValueFormat, string>> = {
  text: ' The whole value must match, in letter case too.',
  file: ' Give the path from that directory.',
};

const isIndex = (wanted: Wanted): wanted is { index: number } =>
  Object.hasOwn(Object(wanted), 'index') && Object.keys(wanted).length === 1;

export function checkMany(values: unknown): void {
  if (Array.isArray(values) && values.length > 0) return;
  throw new MerkleError('invalid-values', 'Expected an array of one or more values.');
}

/** Tells `onProgress` of each 256th item, and throws there once `signal` is aborted. */
export function progressOf(total: number, job: Job): (done: number) => void {
  checkOptions(job, JOB_OPTIONS, { strict: true });
  return (done) => {
    if (done % 256 !== 0) return;
    job.signal?.throwIfAborted();
    job.onProgress?.({ phase: 'proving', done, total });
  };
}

/** A list and its head. It never changes, so a service can keep it and prove from it for as long as the head stands. */
export abstract class Commitment {
  abstract readonly family: FamilyName;
  /** The object that a head file holds. Publish it where verifiers can trust it. */
  readonly head: Head;
  /** What the owner of a list should know before publishing its root. */
  readonly warnings: Warning[] = [];
  protected readonly contents: Contents;
  protected readonly madeFor: HeadFields;
  protected readonly find: Search<Value>;

  constructor(contents: Contents, root: Root) {
    const { setup, notation, values } = contents;
    this.contents = contents;
    this.head = headOf(setup, root);
    this.madeFor = headFields(setup, root);
    this.find = finderOf(notation, values);
  }

  /** The object that a proof file holds. Throws `value-absent`, or `value-repeated` with `details.indices`. */
  prove(value: Wanted): Proof {
    return this.proveMany([value]) as Proof;
  }

  /** One proof for all the values where the scheme has such a proof, and otherwise a list of proofs. */
  proveMany(values: readonly Wanted[]): Proof | ProofList {
    return oneFileOf(this.proofsAt([...new Set(this.indicesOf(values))]));
  }

  /** The text of a file with a proof for each value. Its pieces are made as they are asked for. */
  proveAll(job: Job = {}): Iterable<string> {
    const { name, notation, values } = this.contents;
    if (countOf(values) === 0) throw new MerkleError('empty-list', `${name} has no values to prove.`);
    const [report, lineOf] = [progressOf(countOf(values), job), lineWriter(this.madeFor, notation)];
    const proofText = (index: number): string => this.proofText(index);
    function* lines(): Iterable<string | Iterable<string>> {
      for (let index = 0; index < countOf(values); index++) {
        yield lineOf(valueAt(values, index), proofText(index));
        report(index);
      }
    }
    return proofListPieces(lines());
  }

  /** Only a set can prove absence. Throws `is-member` for a value that it has. */
  proveAbsent(value: Value, options?: WarningOption): Proof {
    return this.proveManyAbsent([value], options) as Proof;
  }

  proveManyAbsent(_values: readonly Value[], _options?: WarningOption): Proof | ProofList {
    return refuseAbsence(this.contents.setup);
  }

  /** Zeroes what is secret. Only a private set has anything to zero. */
  destroy(): void {}

  protected abstract proofsAt(indices: number[]): Proof[];

  /** The `proof` of one value as compact JSON, which is quicker to make than the object. */
  protected abstract proofText(index: number): string;

  protected proofAt(indices: number[], proof: Json): Proof {
    const { notation, values } = this.contents;
    const proved = indices.map((index) => valueAt(values, index));
    return proofOf(this.madeFor, notation, proved, proof);
  }

  protected indicesOf(wanted: readonly Wanted[]): number[] {
    checkMany(wanted);
    const found = this.find(wanted.filter((one): one is Value => !isIndex(one))).reverse();
    return wanted.map((one) => (isIndex(one) ? this.checkIndex(one.index) : this.soleIndex(one, found.pop() ?? [])));
  }

  private checkIndex(index: number): number {
    const { name, values } = this.contents;
    const size = countOf(values);
    if (Number.isInteger(index) && index >= 0 && index < size) return index;
    const message = `There is no index ${describeValue(index)}: ${name} has ${counted(size, 'value')}, and the first is index 0.`;
    throw new MerkleError('invalid-index', message, { details: { index, size } });
  }

  private soleIndex(value: Value, indices: number[]): number {
    const { name, notation, setup } = this.contents;
    if (indices.length === 1 || (setup.family === 'set' && indices.length > 0)) return indices[0];
    const isPart = notation.finder && typeof value === 'string';
    const shown = isPart ? quote(value, 120) : notation.display(notation.parse(value), 80);
    if (indices.length === 0) {
      const hint = setup.names.foldCase ? '' : (HINTS[notation.format] ?? '');
      throw new MerkleError('value-absent', `${shown} is not in ${name}.${hint}`, { details: { value } });
    }
    const named = indices.slice(0, MAX_INDICES_NAMED).join(', ') + (indices.length > MAX_INDICES_NAMED ? ', …' : '');
    const message = `${shown} occurs ${indices.length} times in ${name}, at indices ${named}: choose with \`index\`.`;
    throw new MerkleError('value-repeated', message, { details: { indices } });
  }
}
