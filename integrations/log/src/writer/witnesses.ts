// Gathers a quorum of cosignatures, and stops the writer if a witness proves that the log was rolled back.
// Exchanges outlast the call that began them, so nothing here touches the writer's state.
import { equalBytes, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import type { Head } from '@x/tree';
import { isTimely, unverifiedCheckpoint, verifyCheckpoint, verifyLogSigned } from '../notes/checkpoint.js';
import { isSameKey, MAX_SIGNATURES, type NoteSignature, splitNote, verifyNote } from '../notes/note.js';
import { checkWitnessUrl, type Policy, parseWitnessKey, type Trust, votesIn } from '../notes/policy.js';
import type { VerifierKey } from '../notes/verifier-key.js';
import type { TiledTree } from '../tiles/tiled-tree.js';
import { rolledBack } from './errors.js';
import { type LinkOptions, WitnessLink } from './witness-link.js';

/** How long opening, refreshing and closing wait for the witnesses that the quorum does not need. Appends never do. */
const GRACE_MS = 500;

interface WitnessesOptions extends LinkOptions {
  urls: Policy['witnessUrls'];
  /** Reads the size at which the store's journal ends now. */
  readEnd(): Promise<number>;
}

/** One checkpoint on its way to the witnesses. */
interface Round {
  text: string;
  note: string;
  tree: TiledTree;
  /** The size that a witness has most likely cosigned, if nothing else is known. */
  guess: number;
  cosignatures: Map<VerifierKey, NoteSignature & { line: string }>;
  answers: Map<WitnessLink, string>;
  /** A witness has a later checkpoint, and the journal has grown: another writer was there first. */
  isOvertaken?: boolean;
  isOver?: boolean;
}

/** Waits for all the tasks, but only for `grace` milliseconds once `isEnough`. */
function settle(tasks: Promise<unknown>[], isEnough: () => boolean, grace: number): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<void>((resolve) => {
    function look(): void {
      if (!isEnough()) return;
      if (grace === 0) resolve();
      else timer ??= setTimeout(resolve, grace);
    }
    look();
    Promise.allSettled(tasks.map((task) => task.finally(look))).then(() => resolve());
  }).finally(() => clearTimeout(timer));
}

export class Witnesses {
  readonly #trust: Trust;
  readonly #readEnd: () => Promise<number>;
  /** Every witness's key that the policy has, in or outside the quorum. */
  readonly #keys: VerifierKey[];
  /** With the keys that each is expected to sign with. */
  readonly #links = new Map<WitnessLink, VerifierKey[]>();
  /** A witness gets one round at a time, and after that only the latest, so a slow one piles nothing up. */
  readonly #busy = new Map<WitnessLink, Promise<void>>();
  readonly #next = new Map<WitnessLink, { round: Round; done(): void }>();
  /** Checkpoints that the log signed and a witness showed, until they have been compared with the log's tree. */
  readonly #shown = new Map<WitnessLink, Head & { note: string }>();
  #rollback?: MerkleError;

  constructor(trust: Trust, { urls = {}, readEnd, ...options }: WitnessesOptions) {
    this.#trust = trust;
    this.#readEnd = readEnd;
    const listed = Object.entries(urls).map(([key, url]) => ({ key: parseWitnessKey(key), url: checkWitnessUrl(url) }));
    const all = [...trust.witnessKeys, ...listed.map(({ key }) => key)];
    this.#keys = all.filter((key) => key === all.find((other) => isSameKey(key, other)));
    for (const url of new Set(listed.map((one) => one.url))) {
      const names = listed.filter((one) => one.url === url).map(({ key }) => key.name);
      const keys = this.#keys.filter(({ name }) => names.includes(name));
      this.#links.set(new WitnessLink(names[0], url, options), keys);
    }
    if (trust.logKeys.length + this.#keys.length > MAX_SIGNATURES) {
      throw new MerkleError('invalid-policy', `A checkpoint has room for the signatures of ${MAX_SIGNATURES} keys.`);
    }
    if (!this.#isQuorum([...this.#links.values()].flat())) {
      throw new MerkleError('invalid-policy', "The policy gives too few witnesses' URLs to reach its quorum.");
    }
  }

  /** Whether the policy has a quorum. */
  get areNeeded(): boolean {
    return this.#trust.witnesses !== undefined;
  }

  /** Whether a checkpoint has the quorum, however long ago it was cosigned. */
  haveCosigned(note: string): boolean {
    return !this.areNeeded || holds(() => Boolean(verifyCheckpoint(note, { ...this.#trust, maxAge: undefined })));
  }

  /** Asks each witness what it has cosigned, before the writer signs anything. Returns whether a quorum answered. */
  async survey(): Promise<boolean> {
    const answered: VerifierKey[] = [];
    const asking = [...this.#links].map(async ([link, keys]) => {
      await this.#inspect(link);
      if (link.isAlive) answered.push(...keys);
    });
    await settle(asking, () => this.#isQuorum(answered), GRACE_MS);
    return this.#isQuorum(answered);
  }

  /** Throws `rolled-back`, now and from now on, if a witness has shown a checkpoint that this tree cannot lead to. */
  async check(tree: TiledTree): Promise<void> {
    for (const [link, shown] of this.#shown) {
      if (shown.size > tree.head.size) continue;
      const { root } = await tree.prefix(shown.size);
      if (!equalBytes(root, shown.root)) this.#stop(link, shown, 'the log now has other entries');
      if (this.#shown.get(link) === shown) this.#shown.delete(link);
    }
    if (this.#rollback) throw this.#rollback;
  }

  /**
   * The note with a quorum of cosignatures, or `undefined` if another writer has taken a witness past it. Throws
   * `no-quorum` with each witness's answer. A `patient` call also waits a moment for those that it does not need.
   */
  async cosign(
    signed: Pick<Round, 'text' | 'note' | 'tree'>,
    published: string | undefined,
    { patient = false } = {},
  ): Promise<string | undefined> {
    if (this.#links.size === 0) return signed.note;
    const round: Round = { ...signed, guess: this.#learnFrom(published), cosignatures: new Map(), answers: new Map() };
    const asking = [...this.#links.keys()].map((link) => this.#enqueue(link, round));
    const hasQuorum = (): boolean =>
      this.#isQuorum([...round.cosignatures.values()].filter((one) => isTimely(one, this.#trust)));
    await settle(asking, () => hasQuorum() || Boolean(round.isOvertaken || this.#rollback), patient ? GRACE_MS : 0);
    round.isOver = true;
    await this.check(round.tree);
    if (hasQuorum()) return round.note + this.#keys.map((key) => round.cosignatures.get(key)?.line ?? '').join('');
    if (round.isOvertaken) return undefined;
    const witnesses = [...this.#links.keys()].map((link) => ({
      name: link.name,
      url: link.url,
      answer: round.answers.get(link),
    }));
    const answers = witnesses.map(({ name, answer }) => `${name} ${answer}`).join('; ');
    const { size } = round.tree.head;
    throw new MerkleError('no-quorum', `Too few witnesses cosigned the checkpoint of ${size} entries: ${answers}.`, {
      details: { size, witnesses },
    });
  }

  /** Gives the live witnesses a moment to get the last checkpoint, and then hangs up. */
  async close(): Promise<void> {
    const live = [...this.#busy].filter(([link]) => link.isAlive).map(([, exchange]) => exchange);
    await settle(live, () => true, GRACE_MS);
    for (const link of this.#links.keys()) link.close();
  }

  #isQuorum(cosigners: NoteSignature[]): boolean {
    const { witnesses } = this.#trust;
    return !witnesses || votesIn(witnesses, cosigners) >= witnesses.quorum;
  }

  /** Another writer may have moved the witnesses on. Returns the checkpoint's size. */
  #learnFrom(published: string | undefined): number {
    if (published === undefined) return 0;
    const [{ size }, { lines }] = [unverifiedCheckpoint(published), splitNote(published)];
    for (const link of this.#links.keys()) {
      if (lines.some(({ name }) => name === link.name)) link.size = Math.max(link.size ?? 0, size);
    }
    return size;
  }

  #enqueue(link: WitnessLink, round: Round): Promise<void> {
    return new Promise((done) => {
      this.#next.get(link)?.done();
      this.#next.set(link, { round, done });
      if (!this.#busy.has(link)) this.#busy.set(link, this.#drain(link));
    });
  }

  async #drain(link: WitnessLink): Promise<void> {
    for (let next = this.#next.get(link); next; next = this.#next.get(link)) {
      const { round, done } = next;
      this.#next.delete(link);
      await this.#ask(link, round).catch((error: unknown) => {
        round.answers.set(link, `could not be asked (${Object(error).message})`);
      });
      done();
    }
    this.#busy.delete(link);
  }

  async #ask(link: WitnessLink, round: Round): Promise<void> {
    const { summary, status, body, size = 0 } = await link.submit(round.note, round.tree, round.guess);
    round.answers.set(link, body === undefined || round.isOver ? summary : this.#collect(body, round));
    if (status !== 409 && status !== 422) return;
    if (size > round.tree.head.size && size <= (await this.#readEnd())) {
      round.isOvertaken = true;
      return;
    }
    await this.#inspect(link);
  }

  /** Keeps the lines that are valid. A bad one would make every reader refuse the checkpoint. */
  #collect(body: string, { text, cosignatures }: Round): string {
    const untried = new Set(this.#keys);
    let summary = 'answered without a cosignature by a key of the policy';
    for (const line of body.split('\n', MAX_SIGNATURES).filter(Boolean)) {
      try {
        const note = `${text}\n${line}\n`;
        const [signer] = splitNote(note).lines;
        const key = [...untried].find((one) => isSameKey(one, signer));
        if (!key) continue;
        untried.delete(key);
        const [signature] = verifyNote(note, [key]).signatures;
        cosignatures.set(key, { ...signature, line: `${line}\n` });
        summary = isTimely(signature, this.#trust) ? 'cosigned' : 'cosigned with a time outside `maxAge`';
      } catch {
        summary = 'answered with a bad signature';
      }
    }
    return summary;
  }

  /** A witness's word counts only with the log's own signature on it. */
  async #inspect(link: WitnessLink): Promise<void> {
    const { body: note = '' } = await link.latest(this.#trust.origin);
    if (!holds(() => Boolean(verifyLogSigned(note, this.#trust)))) return;
    const shown = { ...unverifiedCheckpoint(note), note };
    link.size ??= shown.size;
    // Read after the checkpoint came, so it covers whatever a live writer had signed by then.
    const end = await this.#readEnd();
    if (shown.size > end) this.#stop(link, shown, `the log ends at ${end}`);
    else this.#shown.set(link, shown);
  }

  #stop({ name }: WitnessLink, { size, note }: Head & { note: string }, contrast: string): void {
    const finding = `The witness ${name} has a checkpoint of ${size} entries that the log's key signed, but ${contrast}`;
    this.#rollback ??= rolledBack(finding, { witness: name, reached: size, checkpoint: note });
  }
}
