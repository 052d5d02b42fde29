// POST add: the body is an entry, and the answer is its receipt.
import { type Input, MerkleError, sha256 } from '@x/hash';
import { checkWhole } from '@x/hash/internal';
import { restoreText } from '../notes/saved-text.js';
import { MAX_ENTRY_BYTES } from '../tiles/bundle.js';
import { type Answer, type Call, problem, RETRY_SOON, type Route, TEXT, UNCACHED } from './exchange.js';

/** What the route needs of a `Log`. */
export interface Adder {
  add(entry: Input): Promise<{ index: number; receipt: string }>;
}

interface AddOptions {
  log?: Adder;
  tokens?: readonly string[];
  maxPending?: number;
  onError?(error: unknown): void;
}

/** What a header carries unchanged. */
const TOKEN = /^[!-~]{1,1024}$/;
const TOKEN_RULE = '1 to 1,024 printable ASCII characters, without spaces';
const BEARER = /^bearer +([!-~]{1,1024})$/i;
const RECEIPT_HEADERS = { 'content-type': TEXT, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
/** The errors after which the entry is in the log, or may be. Their own messages can quote the store's. */
const PLACED = new Map<unknown, [status: number, message: string]>([
  ['append-unfinished', [202, 'The entry has its place, but is not published yet. Do not add it again.']],
  ['no-receipt', [202, 'The entry is in the log, but its receipt could not be read. Do not add it again.']],
  ['append-uncertain', [500, 'The entry may yet appear at this index. Look there before you add it again.']],
]);
const STOPPED = ['rolled-back', 'fork', 'damaged-log'];

/**
 * The tokens in a file: one on each line, apart from blank lines and those that begin with `#`.
 *
 * @example
 * handler(store, { log, tokens: readTokens(await readFile('tokens')) });
 */
export function readTokens(file: Input): string[] {
  const lines = restoreText(file)
    .split('\n')
    .map((line) => line.trim());
  const tokens = lines.filter((line) => line !== '' && !line.startsWith('#'));
  if (tokens.length === 0) throw new MerkleError('bad-file', 'The file has no token.');
  if (!tokens.every((token) => TOKEN.test(token)))
    throw new MerkleError('bad-file', `Each line must be one token of ${TOKEN_RULE}.`);
  return tokens;
}

/** Compares digests, and all of each, so that the time tells nothing of a token's bytes or its length. */
function isAmong(digests: Uint8Array[], token: string): boolean {
  const offered = sha256.digest(token);
  let matches = 0;
  for (const digest of digests) {
    let difference = 0;
    for (let at = 0; at < digest.length; at++) difference |= digest[at] ^ offered[at];
    matches |= (difference - 1) >>> 31;
  }
  return matches === 1;
}

/** Only an answer that has Retry-After invites the same entry again. */
function failed(error: unknown): Answer {
  const { code, details } = Object(error);
  const placed = PLACED.get(code);
  if (placed) return problem(placed[0], { code, index: details.index, message: placed[1] });
  if (STOPPED.includes(code)) return problem(500, { code, message: 'The log has stopped. Tell its operator.' });
  return problem(503, { code: 'unavailable', message: 'Nothing was added. Try again.' }, RETRY_SOON);
}

/** No answer has a CORS header, so no other site's page can use this route. */
export function addRoute({ log, tokens, maxPending = 4096, onError }: AddOptions): Route {
  // A caller's options may have a `log` of another kind, such as a logger.
  if (tokens === undefined && !('verifierKey' in Object(log)))
    return async () => ({ status: 405, headers: { ...UNCACHED, allow: '' } });
  if (typeof log?.add !== 'function') throw new MerkleError('invalid-option', '`tokens` needs `log`, an open Log.');
  if (!Array.isArray(tokens) || tokens.length === 0)
    throw new MerkleError('invalid-option', '`log` needs `tokens`, an array of at least one token.');
  if (!tokens.every((token) => typeof token === 'string' && TOKEN.test(token)))
    throw new MerkleError('invalid-option', `Each of \`tokens\` must be ${TOKEN_RULE}.`);
  checkWhole('invalid-option', '`maxPending`', maxPending, 1);
  const digests = tokens.map((token) => sha256.digest(token));
  const writer = log;
  let pending = 0;
  let lastCause: unknown;

  async function add(call: Call): Promise<Answer> {
    let entry: Uint8Array | undefined;
    try {
      const isTooLong = Number(call.header('content-length')) > MAX_ENTRY_BYTES;
      entry = isTooLong ? undefined : await call.body(MAX_ENTRY_BYTES);
    } catch {
      return problem(400, { code: 'bad-request', message: 'The body broke off. Nothing was added.' });
    }
    if (!entry) return problem(413, { code: 'entry-too-long', message: 'An entry has at most 65,535 bytes.' });
    try {
      return { status: 200, headers: RECEIPT_HEADERS, body: (await writer.add(entry)).receipt };
    } catch (error) {
      // Thousands of adds can share one failure.
      const cause: unknown = Object(error).cause ?? error;
      if (cause !== lastCause) onError?.(error);
      lastCause = cause;
      return failed(error);
    }
  }

  return async (call: Call): Promise<Answer> => {
    if (call.method !== 'POST') return { status: 405, headers: { ...UNCACHED, allow: 'POST' } };
    const token = BEARER.exec(call.header('authorization') ?? '')?.[1];
    if (token === undefined || !isAmong(digests, token)) {
      const message = 'Send a token of this log, as Authorization: Bearer TOKEN.';
      return problem(401, { code: 'unauthorized', message }, { 'www-authenticate': 'Bearer' });
    }
    // The compressed bytes would be logged, for good.
    if ((call.header('content-encoding') ?? 'identity').toLowerCase() !== 'identity')
      return problem(415, { code: 'bad-request', message: 'Send the entry without a Content-Encoding.' });
    if (pending >= maxPending)
      return problem(503, { code: 'queue-full', message: 'Nothing was added. Try again.' }, RETRY_SOON);
    pending++;
    try {
      return await add(call);
    } finally {
      pending--;
    }
  };
}
