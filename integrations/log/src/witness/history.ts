// What a witness remembers of one log: the checkpoint that it last cosigned, in one file that only a swap changes.
import { equalBytes, MerkleError, sha256, toHex } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { type Head, verifyConsistency } from '@x/tree';
import { ForkError } from '../client/fork.js';
import { unverifiedCheckpoint } from '../notes/checkpoint.js';
import { shown, textOf, toBase64 } from '../notes/encoding.js';
import { isSameFile, type LogStore, readFrom } from '../stores/store.js';
import type { Submission } from './request.js';

const MOST_ATTEMPTS = 20;

interface Cosigned extends Head {
  bytes: Uint8Array;
  note: string;
}

export type Outcome =
  | { kind: 'cosigned'; cosignatures: string }
  | { kind: 'conflict'; size: number }
  | { kind: 'inconsistent'; error: MerkleError };

function isExtension(last: Head | undefined, { size, root, path }: Submission): boolean {
  if (last && last.size > 0) return verifyConsistency(last, { size, root }, { path });
  return path.length === 0 && (size > 0 || equalBytes(root, sha256.digest('')));
}

export class History {
  /** The SHA-256 of the origin, in hex. */
  readonly id: string;
  readonly origin: string;
  readonly #store: LogStore;
  /** At the top of the store, since that is a folder which `flush` covers. */
  readonly #path: string;
  /** The latest contents of the file that are known to be durable. */
  #durable?: Cosigned;

  constructor(store: LogStore, origin: string) {
    this.id = toHex(sha256.digest(origin));
    this.#store = store;
    this.origin = origin;
    this.#path = `${this.id}.checkpoint`;
  }

  /**
   * The signatures are not checked again, so that the state outlives a change of the log's key or of the witness's.
   * Only a missing file means a new log: starting again from a damaged one would allow a second history.
   */
  async #read(): Promise<Cosigned | undefined> {
    const bytes = await readFrom(this.#store, this.#path);
    const details = { origin: this.origin, path: this.#path };
    const damaged = (problem: string, cause?: unknown): MerkleError =>
      new MerkleError('damaged-state', `The witness's file ${this.#path}, for ${shown(this.origin)}, ${problem}.`, {
        cause,
        details,
      });
    if (!bytes) return undefined;
    try {
      const note = textOf(bytes, 'note');
      const { origin, size, root } = unverifiedCheckpoint(note);
      if (origin === this.origin) return { bytes, note, size, root };
    } catch (cause) {
      throw damaged('is not a checkpoint', cause);
    }
    throw damaged("holds another log's checkpoint");
  }

  /** As `#read`, but refuses a store that has lost what this process knows to have been durable. */
  async #current(): Promise<Cosigned | undefined> {
    // Taken before the read, which a later swap may overtake.
    const known = this.#durable;
    const last = await this.#read();
    if (!known || (last && (last.size > known.size || equalBytes(last.root, known.root)))) return last;
    const message = `The witness's state for ${shown(this.origin)} has gone back from size ${known.size}. Restore it.`;
    throw new MerkleError('rolled-back', message, { details: { origin: this.origin, size: known.size } });
  }

  #remember(cosigned: Cosigned): void {
    if (!this.#durable || cosigned.size >= this.#durable.size) this.#durable = cosigned;
  }

  #tooBusy(): MerkleError {
    return new MerkleError(
      'store-failed',
      `Other requests changed the state of ${shown(this.origin)} ${MOST_ATTEMPTS} times in a row.`,
    );
  }

  /** The file holds a cosignature, which must not get out while a crash could still undo the swap that wrote it. */
  async latest(): Promise<Cosigned | undefined> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const last = await this.#current();
      if (!last || isSameFile(last.bytes, this.#durable?.bytes)) return last;
      if ((await this.#store.confirm?.(this.#path, last.bytes)) === false) continue;
      await this.#store.flush?.();
      this.#remember(last);
      return last;
    }
    throw this.#tooBusy();
  }

  /** Anyone can send a wrong proof with a true checkpoint. Only two roots for one size prove a fork. */
  async #explain(last: Cosigned | undefined, offer: Submission, offered: string): Promise<MerkleError> {
    const { origin, oldSize, size, root } = offer;
    if (!last || size === 0 || size !== oldSize || equalBytes(root, last.root)) {
      const message = `The checkpoint of size ${size} of ${shown(origin)} was not shown to extend that of size ${oldSize}.`;
      const details = { origin, trusted: last?.note, offered, path: offer.path.map(toBase64) };
      return new MerkleError('not-consistent', message, { details });
    }
    const evidence = { trusted: last.note, offered, root: toBase64(root), path: [] };
    const evidenceFile = `${this.id}.fork.json`;
    // Only the first is kept, or a forking log could fill the disk.
    const kept = await this.#store
      .swap(evidenceFile, undefined, toBytes(`${JSON.stringify(evidence, undefined, 2)}\n`))
      .then(
        () => ({ evidenceFile }),
        (writeError: unknown) => ({ writeError }),
      );
    const message = `The log ${shown(origin)} has signed two histories: it has two checkpoints of size ${size}.`;
    return new ForkError(message, evidence, { origin, ...kept });
  }

  /** `note` is the offered checkpoint with the log's verified signatures. The cosignatures are returned once durable. */
  async advance(offer: Submission, note: string, cosign: () => string): Promise<Outcome> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const last = await this.#current();
      const size = last?.size ?? 0;
      if (size !== offer.oldSize) return { kind: 'conflict', size };
      if (!isExtension(last, offer)) return { kind: 'inconsistent', error: await this.#explain(last, offer, note) };
      const cosignatures = cosign();
      const next = toBytes(note + cosignatures);
      // Also when nothing changes: what was read may be another process's swap that is not durable yet.
      if (!(await this.#store.swap(this.#path, last?.bytes, next))) continue;
      this.#remember({ bytes: next, note: note + cosignatures, size: offer.size, root: offer.root });
      return { kind: 'cosigned', cosignatures };
    }
    throw this.#tooBusy();
  }
}
