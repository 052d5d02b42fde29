// The log's side of c2sp.org/tlog-witness, with one witness. Nothing that comes back is verified here.
import { sha256, toHex } from '@x/hash';
import { deadline, type HttpOptions, readBody } from '../client/http.js';
import { readDecimal, toBase64 } from '../notes/encoding.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';
import type { TiledTree } from '../tiles/tiled-tree.js';

const MOST_TRIES = 5;
const MEANINGS: Record<number, string | undefined> = {
  403: "it does not trust the log's key",
  404: 'it does not know the log',
  409: 'it has cosigned another checkpoint',
  422: 'it has cosigned another history',
};

export interface Answer {
  /** In words, for an error. It never quotes the witness. */
  summary: string;
  status?: number;
  /** Of a 200. */
  body?: string;
  /** Of a 409: the size that the witness says it has cosigned. */
  size?: number;
}

export interface LinkOptions {
  fetch: NonNullable<HttpOptions['fetch']>;
  timeout: number;
}

export class WitnessLink {
  readonly name: string;
  /** Without the query, which may hold a token. */
  readonly url: string;
  /** The size that the witness is thought to have cosigned. A wrong guess costs one more request. */
  size?: number;
  /** Whether its last request got an answer. */
  isAlive = false;
  readonly #query: string;
  readonly #options: LinkOptions;
  readonly #closing = new AbortController();

  constructor(name: string, address: string, options: LinkOptions) {
    const { origin, pathname, search } = new URL(address);
    this.name = name;
    this.url = origin + pathname.replace(/\/+$/, '');
    this.#query = search;
    this.#options = options;
  }

  /** Asks for a cosignature, from whatever size the witness has reached, unless that is past the tree. */
  async submit(note: string, tree: TiledTree, guess: number): Promise<Answer> {
    const { size } = tree.head;
    const end = Date.now() + this.#options.timeout;
    let old = this.size !== undefined && this.size <= size ? this.size : guess;
    for (let tries = 1; ; tries++) {
      const proof = (await tree.prefix(old)).path.map((hash) => `${toBase64(hash)}\n`).join('');
      const init = { method: 'POST', body: `old ${old}\n${proof}\n${note}` };
      const answer = await this.#request('add-checkpoint', init, end - Date.now());
      if (answer.status === 200) this.size = size;
      if (answer.size === undefined || answer.size > size || answer.size === old || tries === MOST_TRIES) return answer;
      old = answer.size;
      this.size = old;
    }
  }

  /** Asks for the checkpoint that the witness last cosigned. */
  latest(origin: string): Promise<Answer> {
    return this.#request(`${toHex(sha256.digest(origin))}/checkpoint`, { method: 'GET' }, this.#options.timeout);
  }

  close(): void {
    this.#closing.abort();
  }

  async #request(path: string, init: RequestInit, milliseconds: number): Promise<Answer> {
    if (this.#closing.signal.aborted) return { summary: 'was not asked, since the log is closed' };
    const { signal, clear } = deadline(Math.max(0, milliseconds), this.#closing.signal);
    const late = { summary: `gave no answer within ${this.#options.timeout} ms` };
    // A caller's own `fetch` may ignore the signal.
    const expiry = new Promise<Answer>((resolve) => signal.addEventListener('abort', () => resolve(late)));
    const exchange = this.#exchange(path, { ...init, signal, redirect: 'manual' }).catch((error: unknown): Answer => {
      const { message, cause } = Object(error);
      return { summary: `failed (${cause?.message || cause?.code || message || error})` };
    });
    const answer = await Promise.race([expiry, exchange]).finally(clear);
    this.isAlive = answer.status !== undefined;
    return answer;
  }

  async #exchange(path: string, init: RequestInit): Promise<Answer> {
    const { fetch: send } = this.#options;
    const response = await send(`${this.url}/${path}${this.#query}`, init);
    const { status } = response;
    const body = new TextDecoder('utf-8', { ignoreBOM: true }).decode(await readBody(response, CHECKPOINT_PATH));
    const size = status === 409 ? readDecimal(body.trim()) : undefined;
    const meaning = size === undefined ? MEANINGS[status] : `it says that it has cosigned ${size} entries`;
    const summary = `answered ${status}${meaning ? ` (${meaning})` : ''}`;
    return { summary, status, size, body: status === 200 ? body : undefined };
  }
}
