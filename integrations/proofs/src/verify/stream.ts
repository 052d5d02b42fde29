// Cuts a proof file of any length down to parts that can be verified as small files are.
import { jsonMembers } from '@x/codec/files';
import { MerkleError } from '@x/hash';
import { joinBytes } from '@x/hash/internal';
import { encodingOf } from '@x/hash/text';
import { NamedFile } from '../files/head.js';
import { PROOF_LIST_FILE } from '../files/proof.js';

/** A file as a stream of its bytes, such as `fs.createReadStream(path)`. */
export type FileStream = AsyncIterable<Uint8Array> | { name: string; blocks: AsyncIterable<Uint8Array> };

/** Up to this a file is parsed whole, as it is if it comes in one piece. */
const WHOLE_BYTES = 32 * 2 ** 20;
const MAX_KEPT_LENGTH = 128 * 2 ** 20;
const PART_LENGTH = 2 ** 20;

export interface Narrowing {
  /** Finds the address of the claim that is asked for. */
  address?: RegExp;
  /** Of a list of proofs, the places of those that are asked for. Without it, all are. */
  placesIn?(list: NamedFile): number[];
}

function refuseLarge(name: string): never {
  const message = `${name} is past the limit of 128 MiB: if it is a proof, prove fewer values at once.`;
  throw new MerkleError('too-large', message, { details: { limit: MAX_KEPT_LENGTH } });
}

/** Whether a file begins as claims or a list of proofs do. Without its zeros, UTF-16 reads as ASCII. */
function hasParts(blocks: Uint8Array[]): boolean {
  const start = joinBytes(blocks.slice(0, 16)).subarray(0, PART_LENGTH);
  return /"(claims|proofs|inputs)"/.test(new TextDecoder().decode(start.filter((byte) => byte !== 0)));
}

/** Keeps of a file of claims only those that are asked for. A list of proofs comes in parts. */
async function* narrowed(texts: AsyncIterable<string>, name: string, asked: Narrowing): AsyncIterable<NamedFile> {
  const kept = new Map<string | undefined, string[]>([[undefined, []]]);
  const fields: [key: string, text: string][] = [];
  let [waiting, waitingLength, keptLength, isInParts]: [string[], number, number, boolean] = [[], 0, 0, false];
  function keep(parent: string | undefined, text: string): void {
    keptLength += text.length;
    if (keptLength > MAX_KEPT_LENGTH) refuseLarge(name);
    // A slice would keep all the text around it in memory.
    kept.get(parent)?.push(JSON.parse(JSON.stringify(text)));
  }
  function* takeWaiting(): Iterable<NamedFile> {
    const part = new NamedFile(name, `${JSON.stringify(PROOF_LIST_FILE).slice(0, -1)},"proofs":[${waiting}]}`);
    if (asked.placesIn) for (const place of asked.placesIn(part)) keep('proofs', waiting[place]);
    else yield part;
    [waiting, waitingLength, isInParts] = [[], 0, !asked.placesIn];
  }
  for await (const members of jsonMembers(texts, name, ['claims', 'proofs'])) {
    for (const { parent, key, text } of members) {
      if (typeof key === 'string' && parent === undefined) {
        keep('', text);
        fields.push([key, text]);
        kept.set(key, []);
      } else if (typeof key === 'string') {
        if (asked.address?.test(key)) keep(parent, `${JSON.stringify(key)}:${text}`);
      } else if (parent === 'proofs') {
        waiting.push(text);
        waitingLength += text.length;
        if (waitingLength > PART_LENGTH) yield* takeWaiting();
      } else if (parent === undefined && (key === 0 || !text.startsWith('{') || (asked.address?.test(text) ?? true))) {
        keep(parent, text);
      }
    }
  }
  if (waiting.length > 0) yield* takeWaiting();
  const filled = fields.map(([key, text]) => {
    const inner = kept.get(key) as string[];
    return `${JSON.stringify(key)}:${inner.length > 0 ? text[0] + inner + text[1] : text}`;
  });
  if (!isInParts) yield new NamedFile(name, fields.length > 0 ? `{${filled}}` : `[${kept.get(undefined)}]`);
}

export async function* partsOf(stream: FileStream, asked: Narrowing): AsyncIterable<NamedFile> {
  const { name = 'the proof', blocks = stream } = Symbol.asyncIterator in Object(stream) ? {} : Object(stream);
  if (!(Symbol.asyncIterator in Object(blocks))) {
    throw new MerkleError('invalid-input', 'Expected a stream of bytes, such as fs.createReadStream(path).');
  }
  const rest: AsyncIterator<Uint8Array> = blocks[Symbol.asyncIterator]();
  const held: Uint8Array[] = [];
  async function* texts(): AsyncIterable<string> {
    const decoder = new TextDecoder(encodingOf(joinBytes(held.slice(0, 2))), { fatal: true });
    function decode(block?: Uint8Array): string {
      try {
        return decoder.decode(block, { stream: block !== undefined });
      } catch {
        throw new MerkleError('bad-file', `${name} is not valid UTF-8 or UTF-16: save it as UTF-8.`);
      }
    }
    for (const block of held.splice(0)) yield decode(block);
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield decode(next.value);
    yield decode();
  }
  try {
    let limit = WHOLE_BYTES;
    for (let size = 0; size <= limit; ) {
      const next = await rest.next();
      if (next.done) return yield new NamedFile(name, joinBytes(held));
      if (next.value.length > 0) held.push(new Uint8Array(next.value));
      size += next.value.length;
      if (size > WHOLE_BYTES && limit === WHOLE_BYTES && !hasParts(held)) limit = MAX_KEPT_LENGTH;
    }
    if (limit > WHOLE_BYTES) refuseLarge(name);
    yield* narrowed(texts(), name, asked);
  } finally {
    await rest.return?.();
  }
}
