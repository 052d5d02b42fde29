// Makes a `Hash` of whatever implementations it has, and sends each message to the fastest.
import type { RawStream } from '../backends/choice.js';
import type { Climber } from '../backends/climber.js';
import type { Kernel } from '../backends/kernel.js';
import { digestNatively, type Native } from '../backends/native.js';
import { hasSize, type Input, joinBytes, toBytes } from '../bytes.js';
import { describeValue, MerkleError } from '../errors.js';
import { checkWhole } from '../options.js';
import { type Batch, batchesOf, countOf, isBatch, type Values, valueAt } from '../values.js';

export interface HashStream {
  update(data: Input): this;
  /** Ends the stream. */
  digest(): Uint8Array;
}

export interface Hash {
  readonly name: string;
  /** The bytes in a digest. */
  readonly size: number;
  digest(data: Input): Uint8Array;
  /** The digest of `left ‖ right`. */
  merge(left: Uint8Array, right: Uint8Array): Uint8Array;
  /**
   * The digests of `prefix ‖ value`, end to end: the fast path. They are written to `into` if it is given, which must
   * have just their length and not overlap the values.
   */
  digestMany(values: Values, prefix?: Uint8Array, into?: Uint8Array): Uint8Array;
  create(): HashStream;
}

interface CopyableStream extends RawStream {
  clone(): RawStream;
  destroy(): void;
}

export interface Implementations {
  name: string;
  size: number;
  plain(): RawStream;
  /** `plain`, where its state can be copied. */
  copyable?(): CopyableStream;
  native?(): Native | undefined;
  kernel?(): Kernel | undefined;
  climber?(): Climber | undefined;
  nodeHash?(): (() => RawStream) | undefined;
  /** The length from which Node's hash, slow to call, overtakes the kernel's lanes. */
  nodeHashFrom?: number;
}

/** From this length, copying the state after a prefix costs less than hashing the prefix again. */
const LONG_PREFIX = 256;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
const builtIns = /* @__PURE__ */ new WeakMap<Hash, Implementations>();

function checkedStream(raw: RawStream): HashStream {
  let open = true;
  function checkOpen(): void {
    if (!open) throw new MerkleError('stream-ended', 'This stream has given its digest. Call create() for a new one.');
  }
  return {
    update(data: Input): HashStream {
      checkOpen();
      raw.update(toBytes(data));
      return this;
    },
    digest(): Uint8Array {
      checkOpen();
      open = false;
      return new Uint8Array(raw.digest());
    },
  };
}

/** Hashes the prefix once, and goes on from a copy of that state for each value. */
function digestAfter(start: CopyableStream, prefix: Uint8Array, batch: Batch, digests: Uint8Array): Uint8Array {
  start.update(prefix);
  for (let index = 0; index < countOf(batch); index++) {
    const raw = start.clone();
    raw.update(valueAt(batch, index));
    const digest = raw.digest();
    digests.set(digest, index * digest.length);
  }
  start.destroy();
  return digests;
}

export function defineHash(implementations: Implementations): Hash {
  const { name, size, plain, copyable, kernel, native, nodeHash, nodeHashFrom = 0 } = implementations;
  const stream = (): RawStream => nodeHash?.()?.() ?? kernel?.()?.stream() ?? plain();

  /** Node's hashes are loaded only when a message is long enough for them. */
  const fitsLanes = (lanes: Kernel, length: number): boolean =>
    length <= lanes.longestMessage && (length < nodeHashFrom || !nodeHash?.());

  function digestJoined(first: Uint8Array, second: Uint8Array): Uint8Array {
    const code = native?.();
    const digest = code && digestNatively(code, first, second);
    if (digest) return digest;
    const lanes = kernel?.();
    if (lanes && fitsLanes(lanes, first.length + second.length)) return lanes.digestJoined(first, second);
    const raw = stream();
    if (first.length > 0) raw.update(first);
    raw.update(second);
    return new Uint8Array(raw.digest());
  }

  function digestBatch(batch: Batch, prefix: Uint8Array, digests: Uint8Array): Uint8Array {
    const code = native?.();
    const isDone =
      'spans' in batch
        ? code?.digestSpans(prefix, batch.data, batch.spans, digests)
        : code?.digestEven(prefix, batch.data, batch.valueSize, digests);
    if (isDone) return digests;
    const lanes = kernel?.();
    if (!('spans' in batch) && lanes?.digestResumed(batch, prefix, digests)) return digests;
    if (lanes && !('spans' in batch) && fitsLanes(lanes, prefix.length + batch.valueSize)) {
      lanes.digestEven(batch, prefix, digests);
      return digests;
    }
    if (!lanes && copyable && prefix.length >= LONG_PREFIX) return digestAfter(copyable(), prefix, batch, digests);
    for (let index = 0, count = countOf(batch); index < count; ) {
      let done = 0;
      if (lanes && 'spans' in batch) {
        const longest = nodeHash?.() ? nodeHashFrom - 1 : lanes.longestMessage;
        done = lanes.digestSpans(batch, index, longest - prefix.length, prefix, digests);
      }
      if (done === 0) digests.set(digestJoined(prefix, valueAt(batch, index)), index * size);
      index += done || 1;
    }
    return digests;
  }

  function room(length: number, into: Uint8Array | undefined): Uint8Array {
    if (into === undefined) return new Uint8Array(length);
    if (hasSize(into, length)) return into;
    throw new MerkleError('invalid-input', `The digests need a Uint8Array of just ${length} bytes.`, {
      details: { expected: length },
    });
  }

  return Object.freeze({
    name,
    size,
    digest: (data: Input): Uint8Array => digestJoined(NOTHING, toBytes(data)),
    merge: (left: Uint8Array, right: Uint8Array): Uint8Array => digestJoined(toBytes(left), toBytes(right)),
    create: (): HashStream => checkedStream(stream()),
    digestMany(values: Values, prefix: Uint8Array = NOTHING, into?: Uint8Array): Uint8Array {
      const start = toBytes(prefix);
      if (isBatch(values)) return digestBatch(values, start, room(countOf(values) * size, into));
      const parts: Uint8Array[] = [];
      for (const batch of batchesOf(values))
        parts.push(digestBatch(batch, start, new Uint8Array(countOf(batch) * size)));
      const digests = parts.length === 1 ? parts[0] : joinBytes(parts);
      if (into !== undefined) room(digests.length, into).set(digests);
      return into ?? digests;
    },
  });
}

/** Defines a hash that `createHash` knows, so that a worker thread can find it by its name. */
export function defineBuiltIn(implementations: Implementations): Hash {
  const hash = defineHash(implementations);
  builtIns.set(hash, implementations);
  return hash;
}

export function isBuiltIn(hash: Hash): boolean {
  return builtIns.has(hash);
}

/** For work that a back end does whole, such as a subtree or a path. A user's own hash has none. */
export function implementationsOf(hash: Hash): Implementations | undefined {
  return builtIns.get(hash);
}

/** `digestMany` that always fills `into`, of which a user's own Hash may not know. */
export function digestInto(hash: Hash, values: Values, prefix: Uint8Array | undefined, into: Uint8Array): void {
  const digests = hash.digestMany(values, prefix, into);
  if (digests !== into) into.set(digests);
}

/** Throws unless it is given a `Hash`. */
export function checkHash(hash: Hash): Hash {
  if (typeof hash?.digestMany === 'function' && Number.isSafeInteger(hash.size) && hash.size > 0) return hash;
  throw new MerkleError(
    'invalid-hash',
    `Expected a Hash, such as sha256 or createHash(name) or fromNoble(name, hash), not ${describeValue(hash)}.`,
  );
}

/** Wraps any hash of @noble/hashes, or one with the same `outputLen` and `create`. */
export function fromNoble(name: string, hash: { outputLen: number; create(): RawStream }): Hash {
  if (typeof name !== 'string' || typeof hash?.create !== 'function' || !(hash.outputLen > 0)) {
    throw new MerkleError('invalid-hash', 'fromNoble takes a name and a hash function of @noble/hashes.');
  }
  return defineHash({ name, size: hash.outputLen, plain: () => hash.create() });
}

/** Hashes `data`, then the digest, and so on, `steps` times in all. No steps give a copy of the data. */
export function chain(hash: Hash, data: Input, steps: number): Uint8Array {
  checkHash(hash);
  checkWhole('invalid-steps', 'steps', steps, 0);
  let link: Uint8Array = new Uint8Array(toBytes(data));
  for (let step = 0; step < steps; step++) {
    const next = hash.digest(link);
    // Earlier links of a chain are secrets.
    link.fill(0);
    link = next;
  }
  return link;
}
