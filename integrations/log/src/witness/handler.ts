// A witness (c2sp.org/tlog-witness), in any runtime that has `Request` and `Response`.
import { MerkleError } from '@x/hash';
import { checkOptions, isObject } from '@x/hash/internal';
import { checkWithin } from '../client/http.js';
import { isSameKey, refuseAmbiguousKeys, splitNote, verifyNote } from '../notes/note.js';
import { checkOrigin, parseLogKey } from '../notes/policy.js';
import type { VerifierKey } from '../notes/verifier-key.js';
import { checkStore, type LogStore } from '../stores/store.js';
import { History } from './history.js';
import { cosignersOf } from './keys.js';
import { parseRequest, Refusal, readRequest, type Submission } from './request.js';

export interface WitnessedLog {
  verifierKey: string;
  /** The first line of the log's checkpoints. By default, the key's name. */
  origin?: string;
}

export interface WitnessOptions {
  /** Each of these cosigns every checkpoint. */
  privateKeys: readonly string[];
  /** A log with several keys is listed once for each, and any one of them may sign. */
  logs: readonly WitnessedLog[];
  /** The part of a URL's path before `add-checkpoint`. By default `/`. */
  prefix?: string;
  /** The milliseconds that a request's body may take to arrive. By default 10,000. */
  timeout?: number;
  /** Hears the store's errors, and of each signed checkpoint that does not extend the last: `fork` or `not-consistent`. */
  onError?(error: unknown): void;
}

interface KnownLog {
  keys: VerifierKey[];
  history: History;
}

interface Witness {
  handle(request: Request): Promise<Response>;
  histories: History[];
}

export const WITNESS_OPTIONS = ['privateKeys', 'logs', 'prefix', 'timeout', 'onError'];
export const DEFAULT_TIMEOUT_MS = 10_000;
const MONITORED = /^([0-9a-f]{64})\/checkpoint$/;
const HEADERS = {
  'content-type': 'text/plain; charset=utf-8',
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
};

const answer = (status: number, body: string | null, headers?: Record<string, string>): Response =>
  new Response(body, { status, headers: { ...HEADERS, ...headers } });

function logsByOrigin(store: LogStore, logs: readonly WitnessedLog[]): Map<string, KnownLog> {
  if (!Array.isArray(logs) || logs.length === 0 || !logs.every(isObject))
    throw new MerkleError('invalid-policy', '`logs` must be an array of one or more { verifierKey, origin? }.');
  const known = new Map<string, KnownLog>();
  for (const log of logs as readonly WitnessedLog[]) {
    checkOptions(log, ['verifierKey', 'origin'], { strict: true });
    const key = parseLogKey(log.verifierKey);
    const origin = checkOrigin(log.origin ?? key.name);
    const { keys, history } = known.get(origin) ?? { keys: [], history: new History(store, origin) };
    refuseAmbiguousKeys([...keys, key]);
    known.set(origin, { keys: [...keys.filter((other) => !isSameKey(other, key)), key], history });
  }
  return known;
}

/** The checkpoint with one line for each of the log's keys that signed it, and no line of anyone else's. */
function signedByLog({ text, lines }: Submission, keys: VerifierKey[]): string {
  const note = `${text}\n${lines.join('')}`;
  try {
    const { signatures } = verifyNote(note, keys);
    const parsed = splitNote(note).lines;
    const kept = signatures.map((signature) => lines[parsed.findIndex((line) => isSameKey(line, signature))]);
    if (kept.length > 0) return `${text}\n${kept.join('')}`;
  } catch (error) {
    throw error instanceof MerkleError ? new Refusal(403, error.message) : error;
  }
  throw new Refusal(403, 'No key that this witness trusts for the origin has signed the checkpoint.');
}

export function openWitness(store: LogStore, options: WitnessOptions): Witness {
  checkStore(store);
  checkOptions(options, WITNESS_OPTIONS, { strict: true });
  const { prefix = '/', timeout = DEFAULT_TIMEOUT_MS, onError } = options ?? {};
  if (typeof prefix !== 'string' || !prefix.startsWith('/'))
    throw new MerkleError('invalid-option', '`prefix` must begin with a slash, as in /witness.');
  if (onError !== undefined && typeof onError !== 'function')
    throw new MerkleError('invalid-option', '`onError` must be a function.');
  checkWithin('timeout', timeout, 1, 86_400_000);
  const folder = prefix.endsWith('/') ? prefix : `${prefix}/`;
  const logs = logsByOrigin(store, options?.logs);
  const cosigners = cosignersOf(options.privateKeys, [...logs.keys()]);
  const histories = new Map([...logs.values()].map(({ history }) => [history.id, history]));

  async function addCheckpoint(request: Request): Promise<Response> {
    if (request.method !== 'POST') return answer(405, null, { allow: 'POST' });
    const offer = parseRequest(await readRequest(request, timeout));
    const log = logs.get(offer.origin);
    if (!log) throw new Refusal(404, 'This witness does not know the origin.');
    const note = signedByLog(offer, log.keys);
    if (offer.oldSize > offer.size) throw new Refusal(400, "The old size is above the checkpoint's.");
    const cosign = (): string => cosigners.map((cosigner) => cosigner.signLine(offer.text)).join('');
    const outcome = await log.history.advance(offer, note, cosign);
    if (outcome.kind === 'cosigned') return answer(200, outcome.cosignatures);
    if (outcome.kind === 'conflict') return answer(409, `${outcome.size}\n`, { 'content-type': 'text/x.tlog.size' });
    onError?.(outcome.error);
    throw new Refusal(422, outcome.error.message);
  }

  async function lastCheckpoint({ method }: Request, history: History | undefined): Promise<Response> {
    if (history && method !== 'GET' && method !== 'HEAD') return answer(405, null, { allow: 'GET, HEAD' });
    const note = (await history?.latest())?.note;
    const body = note === undefined || method === 'HEAD' ? null : note;
    return answer(note === undefined ? 404 : 200, body, { 'access-control-allow-origin': '*' });
  }

  async function handle(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    const path = pathname.startsWith(folder) ? pathname.slice(folder.length) : '';
    try {
      if (path === 'add-checkpoint') return await addCheckpoint(request);
      return await lastCheckpoint(request, histories.get(MONITORED.exec(path)?.[1] ?? ''));
    } catch (error) {
      if (error instanceof Refusal) return answer(error.status, `${error.message}\n`);
      onError?.(error);
      return answer(503, "The witness cannot use its state. Its operator's log has the reason.\n");
    }
  }

  return { handle, histories: [...histories.values()] };
}

/**
 * Cosigns a log's checkpoint if it extends the last one, and answers once that is durable in the store. Any number of
 * processes may share the store. It answers `POST add-checkpoint`, and `GET <SHA-256 of the origin>/checkpoint`.
 *
 * @example
 * const witness = witnessHandler(directoryStore('state'), { privateKeys: [privateKey], logs: [{ verifierKey }] });
 */
export function witnessHandler(store: LogStore, options: WitnessOptions): (request: Request) => Promise<Response> {
  return openWitness(store, options).handle;
}
