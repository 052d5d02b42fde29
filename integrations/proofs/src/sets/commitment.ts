// The family of sets: the schemes of @x/frontier, in which order and repeats make no difference.
import type { Json } from '@x/codec';
import * as codecs from '@x/codec/frontier';
import { Frontier, HashedFrontier } from '@x/frontier';
import { PrivateSet } from '@x/frontier/private';
import { type Hash, type Job, MerkleError, toHex } from '@x/hash';
import { batchesOf, checkOptions, countOf, valueAt } from '@x/hash/internal';
import { type CommitOptions, type Committer, jobOf } from '../commit/commit.js';
import { Commitment, type Contents, checkMany, type WarningOption } from '../commit/commitment.js';
import type { Root } from '../files/head.js';
import { loadList } from '../files/list.js';
import { oneFileOf, type Proof, type ProofList, proofOf } from '../files/proof.js';
import { checkMayShowAll } from '../files/setup.js';
import type { Batch } from '../values/batch.js';
import { unreadRows, type Value } from '../values/notation.js';
import { foldText, textOf } from '../values/text.js';
import { foldedRoot } from './verifier.js';

interface BuiltSet {
  head: Root;
  prove(value: Uint8Array, isMember: boolean): Json;
  /** The one kind of set that has a secret. */
  privateSet?: PrivateSet;
}

type SetScheme = (contents: Contents, hash: Hash, options: CommitOptions) => Promise<BuiltSet>;

/** Where @x/frontier would name one of its classes, our remedy must name the option. */
function withRemedy(error: unknown): never {
  if (!(error instanceof MerkleError)) throw error;
  const { code, details } = error;
  const hashed = "`scheme: 'hashed-frontier'`";
  let message: string | undefined;
  if (code === 'invalid-capacity' || code === 'too-many-members') message = `Check \`capacity\`. ${error.message}`;
  if (code === 'prefix-of-member') {
    message = `This string is absent, but a member begins with it, and a Frontier cannot show that. ${hashed} can.`;
  }
  if (code === 'too-large' && details.byteLimit) {
    const limits = `${details.limit} prefixes of members, of ${details.byteLimit} bytes in all`;
    message = `A Frontier holds up to ${limits}, and this set has more. Use ${hashed}.`;
  }
  throw message ? new MerkleError(code, message, { details }) : error;
}

const SCHEMES: Record<string, SetScheme> = {
  async 'hashed-frontier'({ values }, hash, options) {
    const set = await HashedFrontier.createAsync(values, { hash, ...jobOf(options) });
    return { head: { root: set.root, size: set.size }, prove: (value) => codecs.setProof.toJSON(set.prove(value)) };
  },
  async frontier({ values }, hash, options) {
    const set = await new Frontier(values).commitAsync({ hash, salt: options.salt, ...jobOf(options) });
    function prove(value: Uint8Array, isMember: boolean): Json {
      if (isMember) throw new MerkleError('bad-usage', 'This scheme proves only absence: use `proveAbsent`.');
      return codecs.absenceProof.toJSON(set.prove(value));
    }
    return { head: set.head, prove };
  },
  async 'private-set'({ values }, _hash, { secret, capacity, head, ...job }) {
    if (!secret && head !== undefined) {
      throw new MerkleError('bad-usage', 'A published private set opens only with its secret: give `secret`.');
    }
    const isNew = secret === undefined;
    const set = isNew ? await PrivateSet.create(values, { capacity, ...jobOf(job) }) : PrivateSet.fromData(secret);
    function refuse(code: string, message: string): never {
      set.destroy();
      throw new MerkleError(code, message);
    }
    if (!isNew && !set.matches(values)) {
      const remedy = 'give the list as it was committed, or commit this one with a new secret';
      refuse('other-secret', `This is the secret of another list: ${remedy}.`);
    }
    if (!isNew && capacity !== undefined && capacity !== set.head.capacity) {
      refuse('bad-usage', `This secret has the capacity ${set.head.capacity}: leave out \`capacity\`.`);
    }
    return { head: set.head, prove: (value) => codecs.privateProof.toJSON(set.prove(value)), privateSet: set };
  },
};

/** No letter takes more than three times the bytes of its other case. */
const CASE_GROWTH = 3;

export class SetCommitment extends Commitment {
  readonly family = 'set';

  constructor(
    contents: Contents,
    private readonly set: BuiltSet,
  ) {
    const { names, hash } = contents.setup;
    super(contents, { ...set.head, root: names.foldCase ? foldedRoot(set.head.root, hash) : set.head.root });
  }

  /** With `onWarning`, it also reads the whole set for the same text in another letter case. */
  override proveManyAbsent(values: readonly Value[], options: WarningOption = {}): Proof | ProofList {
    checkMany(values);
    checkOptions(options, ['onWarning'], { strict: true });
    const { name, notation, setup } = this.contents;
    const wanted = values.map(notation.parse);
    const proofs = this.find(values).map(([index], at) => {
      const value = wanted[at];
      if (index === undefined) return proofOf(this.madeFor, notation, [value], this.proofFor(value, false));
      const message = `${notation.display(value, 80)} is in ${name}, at index ${index}.`;
      throw new MerkleError('is-member', message, { details: { index } });
    });
    if (options.onWarning && notation.format !== 'hex' && !setup.names.foldCase) this.warnOfOtherCase(wanted, options);
    return oneFileOf(proofs);
  }

  override proveAll(job?: Job): Iterable<string> {
    checkMayShowAll(this.contents.setup);
    // A scheme that proves only absence says so before the first piece.
    if (countOf(this.contents.values) > 0) this.proofText(0);
    return super.proveAll(job);
  }

  /** **Secret**: whoever has these bytes of a private set can test any guess. They are yours to store and to zero. */
  secret(): Uint8Array {
    if (this.set.privateSet) return this.set.privateSet.toData();
    throw new MerkleError('bad-usage', "Only `scheme: 'private-set'` has a secret.");
  }

  override destroy(): void {
    this.set.privateSet?.destroy();
  }

  protected proofsAt(indices: number[]): Proof[] {
    return indices.map((index) => this.proofAt([index], JSON.parse(this.proofText(index))));
  }

  protected proofText(index: number): string {
    return JSON.stringify(this.proofFor(valueAt(this.contents.values, index), true));
  }

  private proofFor(value: Uint8Array, isMember: boolean): Json {
    try {
      const proof = this.set.prove(value, isMember);
      return this.madeFor.foldCase ? { setRoot: toHex(this.set.head.root), ...Object(proof) } : proof;
    } catch (error) {
      return withRemedy(error);
    }
  }

  /** "Alice" is truly absent from a set that has alice, which is seldom what the reader of the proof wants to know. */
  private warnOfOtherCase(wanted: Uint8Array[], { onWarning }: WarningOption): void {
    const { name, values, notation } = this.contents;
    const fold = (value: Uint8Array): string => textOf(value).toLowerCase().toUpperCase();
    const unmatched = new Map(wanted.map((value) => [fold(value), value]));
    const longest = wanted.reduce((most, { length }) => Math.max(most, length), 0);
    for (let index = 0; index < countOf(values) && unmatched.size > 0; index++) {
      const member = valueAt(values, index);
      const value = member.length <= CASE_GROWTH * longest && unmatched.get(fold(member));
      if (!value) continue;
      unmatched.delete(fold(member));
      const [absentText, memberText] = [value, member].map((text) => notation.display(text, 80));
      const message = `${absentText} is absent, but ${name} has ${memberText}, in another letter case.`;
      onWarning?.({ code: 'other-case', message });
    }
  }
}

async function folded(contents: Contents): Promise<Contents> {
  const { values } = contents;
  function* texts(): Iterable<string> {
    for (let index = 0; index < countOf(values); index++) yield foldText(textOf(valueAt(values, index)));
  }
  const batches = batchesOf(texts()) as Iterable<Batch>;
  const { batch } = await loadList({ ...contents, options: {}, warnings: [], bytes: values.data.length, batches });
  return { ...contents, values: batch };
}

export const SET_COMMITTER: Committer<SetCommitment> = {
  family: 'set',
  rowNotation: unreadRows,
  async commit(listed, options): Promise<SetCommitment> {
    const { names, hash } = listed.setup;
    const contents = names.foldCase ? await folded(listed) : listed;
    return new SetCommitment(contents, await SCHEMES[names.scheme](contents, hash, options).catch(withRemedy));
  },
};
