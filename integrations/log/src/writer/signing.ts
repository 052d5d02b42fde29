// A writer's options: the keys that sign its checkpoints, and the witnesses that cosign them.
import { MerkleError } from '@x/hash';
import { checkWhole, describeValue, toBytes } from '@x/hash/internal';
import type { HttpOptions } from '../client/http.js';
import { KeyType } from '../notes/algorithms.js';
import { checkpointText } from '../notes/checkpoint.js';
import { shown } from '../notes/encoding.js';
import { isSameKey, splitNote } from '../notes/note.js';
import { checkOrigin, type Policy, parsePolicy, type Trust } from '../notes/policy.js';
import { type NoteSigner, parsePrivateKey } from '../notes/private-key.js';
import type { LogStore } from '../stores/store.js';
import type { TiledTree } from '../tiles/tiled-tree.js';
import { readEnd } from './journal.js';
import { Witnesses } from './witnesses.js';

export interface LogOptions {
  privateKey: string;
  /** More keys, each of which also signs every checkpoint. A log opens with any one key that signed its last. */
  otherPrivateKeys?: readonly string[];
  /** The first line of every checkpoint. A new log takes the key's name by default, and an old one keeps its own. */
  origin?: string;
  /** Its witnesses are asked to cosign each checkpoint, which is published only with their quorum. */
  policy?: Policy;
  /** For the requests to witnesses, in place of the platform's own. */
  fetch?: HttpOptions['fetch'];
  /** The milliseconds that a witness has to cosign. By default 10,000. */
  witnessTimeout?: number;
  /** Opens a witnessed log without a quorum, and from then on lets any writer do so. */
  dropWitnesses?: boolean;
}

export const LOG_OPTIONS = [
  'privateKey',
  'otherPrivateKeys',
  'origin',
  'policy',
  'fetch',
  'witnessTimeout',
  'dropWitnesses',
] as const;

function checkSettings({ otherPrivateKeys = [], fetch, witnessTimeout, dropWitnesses, policy }: LogOptions): void {
  function refuse(problem: string): never {
    throw new MerkleError('invalid-option', problem);
  }
  if (!Array.isArray(otherPrivateKeys)) refuse('`otherPrivateKeys` must be an array.');
  if (fetch !== undefined && typeof fetch !== 'function') refuse('`fetch` must be a function.');
  if (witnessTimeout !== undefined) checkWhole('invalid-option', '`witnessTimeout`', witnessTimeout, 1, 2 ** 31 - 1);
  if (dropWitnesses !== undefined && typeof dropWitnesses !== 'boolean') {
    refuse(`\`dropWitnesses\` is true or false, not ${describeValue(dropWitnesses)}.`);
  }
  if (dropWitnesses && policy?.witnesses) refuse('Give `dropWitnesses` or a `policy` with a quorum, not both.');
}

/** A checkpoint by any key of the writer's or of the policy's is the log's own. */
function trustOf(signers: NoteSigner[], origin: string, policy?: Policy): Trust {
  const [verifierKey, ...otherKeys] = signers.map((signer) => signer.verifierKey);
  const own = parsePolicy({ verifierKey, otherKeys, origin });
  if (policy === undefined) return own;
  const given = parsePolicy(policy);
  const unheld = given.logKeys.filter((key) => !own.logKeys.some((held) => isSameKey(held, key)));
  if (unheld.length === given.logKeys.length) {
    throw new MerkleError(
      'invalid-policy',
      "The policy lists none of the writer's keys, so it would accept no checkpoint.",
    );
  }
  if (policy.origin !== undefined && policy.origin !== origin) {
    throw new MerkleError('wrong-origin', `The log's origin is ${shown(origin)}, not ${shown(policy.origin)}.`);
  }
  return { ...given, origin, logKeys: [...own.logKeys, ...unheld] };
}

/** Found out later, this would leave entries that have their place and cannot be published. */
function checkSignable({ origin, logKeys }: Trust): void {
  if (toBytes(origin).length <= 255 || logKeys.every(({ type }) => type !== KeyType.mlDsaCosignature)) return;
  throw new MerkleError('invalid-origin', 'ML-DSA-44 signs only checkpoints whose origin has at most 255 bytes.');
}

export class Signing {
  readonly trust: Trust;
  readonly witnesses: Witnesses;
  readonly #signers: NoteSigner[] = [];

  /** Without an `origin`, the log is named after its first key. */
  constructor(store: LogStore, options: LogOptions, origin: string | undefined) {
    try {
      this.#signers.push(parsePrivateKey(options?.privateKey, 'log'));
      checkSettings(options);
      const { otherPrivateKeys = [], policy, witnessTimeout: timeout = 10_000 } = options;
      for (const key of otherPrivateKeys) this.#signers.push(parsePrivateKey(key, 'log'));
      if (new Set(this.#signers.map(({ verifierKey }) => verifierKey)).size < this.#signers.length) {
        throw new MerkleError('invalid-key', 'One private key was given twice. Give each once.');
      }
      this.trust = trustOf(this.#signers, checkOrigin(origin ?? this.#signers[0].name), policy);
      checkSignable(this.trust);
      this.witnesses = new Witnesses(this.trust, {
        urls: policy?.witnessUrls,
        fetch: options.fetch ?? ((url, init) => fetch(url, init)),
        timeout,
        readEnd: () => readEnd(store),
      });
    } catch (error) {
      for (const signer of this.#signers) signer.destroy();
      throw error;
    }
  }

  get verifierKey(): string {
    return this.#signers[0].verifierKey;
  }

  /** The tree's checkpoint with every signature that it needs, or `undefined` if another writer is ahead. */
  async sign(tree: TiledTree, published?: string, options?: { patient?: boolean }): Promise<string | undefined> {
    await this.witnesses.check(tree);
    const text = checkpointText({ ...tree.head, origin: this.trust.origin });
    const note = `${text}\n${this.#signers.map((signer) => signer.signLine(text)).join('')}`;
    return this.witnesses.cosign({ text, note, tree }, published, options);
  }

  /** For a note that has been verified. */
  isSignedByAll(note: string): boolean {
    const { lines } = splitNote(note);
    return this.trust.logKeys.slice(0, this.#signers.length).every((key) => lines.some((line) => isSameKey(line, key)));
  }

  async close(): Promise<void> {
    for (const signer of this.#signers) signer.destroy();
    await this.witnesses.close();
  }
}
