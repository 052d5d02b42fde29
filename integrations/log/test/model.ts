// RFC 6962 and signed notes as they are written, on node:crypto, and logs for the tests to read.
import { createPrivateKey, createPublicKey, hash, sign } from 'node:crypto';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { Log, memoryStore } from '@x/log';
import { fixture, range, seededBytes } from '../../../presets/testing.js';

export const vectors = fixture(import.meta.url, 'tlog.json');
export const { privateKey, verifierKey, name: origin } = vectors.key;
export const policy = { verifierKey };

const joined = (...parts) =>
  Buffer.concat(parts.map((part) => (part instanceof Uint8Array ? part : Buffer.from(part))));
export const sha = (...parts) => hash('sha256', joined(...parts), 'buffer');
export const base64 = (bytes) => Buffer.from(bytes).toString('base64');
export const text = (bytes) => Buffer.from(bytes).toString();
export const numbered = (to, from = 0) => range(to - from).map((at) => `entry ${from + at}`);
export const sizeOf = (checkpoint) => Number(checkpoint.split('\n')[1]);

/** The tree of every prefix of these entries. */
export function modelTree(entries) {
  const known = new Map();
  const middle = (from, to) => from + 2 ** Math.ceil(Math.log2(to - from) - 1);
  function node(from, to) {
    if (to - from < 2) return to > from ? sha([0], entries[from]) : sha();
    const key = `${from} ${to}`;
    if (!known.has(key)) known.set(key, sha([1], node(from, middle(from, to)), node(middle(from, to), to)));
    return known.get(key);
  }
  function path(index, from, to) {
    if (to - from === 1) return [];
    const cut = middle(from, to);
    return index < cut ? [...path(index, from, cut), node(cut, to)] : [...path(index, cut, to), node(from, cut)];
  }
  function growth(old, from, to) {
    if (old === to) return from === 0 ? [] : [node(from, to)];
    const cut = middle(from, to);
    return old <= cut ? [...growth(old, from, cut), node(cut, to)] : [...growth(old, cut, to), node(from, cut)];
  }
  const body = (size) => `${origin}\n${size}\n${base64(node(0, size))}\n`;
  return {
    body,
    root: (size) => node(0, size),
    growth: (old, size) => growth(old, 0, size),
    checkpoint: (size) => signed(body(size)),
    receipt: (index, size, checkpoint = signed(body(size))) =>
      ['c2sp.org/tlog-proof@v1', `index ${index}`, ...path(index, 0, size).map(base64), '', checkpoint].join('\n'),
  };
}

function ed25519(seed) {
  const key = createPrivateKey({
    key: joined(Buffer.from('302e020100300506032b657004220420', 'hex'), seed),
    format: 'der',
    type: 'pkcs8',
  });
  const publicKey = createPublicKey(key).export({ format: 'der', type: 'spki' }).subarray(-32);
  return { publicKey, sign: (message) => sign(null, Buffer.from(message), key) };
}

const idOf = (name, type, publicKey) =>
  (type === 2 ? sha(publicKey) : sha(`${name}\n`, [type], publicKey)).subarray(0, 4);
export const keyText = (name, type, publicKey) =>
  `${name}+${idOf(name, type, publicKey).toString('hex')}+${base64(joined([type], publicKey))}`;
const lineOf = (name, type, publicKey, ...signature) =>
  `— ${name} ${base64(joined(idOf(name, type, publicKey), ...signature))}\n`;

const logKey = ed25519(Buffer.from(vectors.key.seed, 'hex'));
export const signed = (body) => `${body}\n${lineOf(origin, 1, logKey.publicKey, logKey.sign(body))}`;

const uint64 = (value) => Buffer.from(BigInt(value).toString(16).padStart(16, '0'), 'hex');

/** A witness of type 4 or 6, and the line that it adds to a checkpoint with this text. */
export function witness(name, seed, type = 4) {
  const keys = type === 4 ? ed25519(seededBytes(32, seed)) : ml_dsa44.keygen(seededBytes(32, seed));
  function signature(body, time) {
    if (type === 4) return keys.sign(`cosignature/v1\ntime ${time}\n${body}`);
    const [log, size, root] = body.split('\n');
    const subject = joined([log.length], log, uint64(0), uint64(size), Buffer.from(root, 'base64'));
    return ml_dsa44.sign(joined('subtree/v1\n\0', [name.length], name, uint64(time), subject), keys.secretKey);
  }
  return {
    key: keyText(name, type, keys.publicKey),
    line: (body, time = 1700000000n) => lineOf(name, type, keys.publicKey, uint64(time), signature(body, time)),
  };
}

/** A store in memory that also knows which files it has. */
export function listedStore() {
  const inner = memoryStore();
  const written = new Set(['checkpoint']);
  return {
    ...inner,
    write(files) {
      for (const [path] of files) written.add(path);
      return inner.write(files);
    },
    async files() {
      const found = await Promise.all([...written].sort().map(async (path) => [path, await inner.read(path)]));
      return new Map(found.filter(([, bytes]) => bytes));
    },
  };
}

/** A log that has had these batches appended, and its checkpoint after each. */
export async function logOf(...batches) {
  const store = listedStore();
  const log = await Log.create(store, { privateKey });
  const checkpoints = [];
  for (const batch of batches) checkpoints.push((await log.append(batch)).checkpoint);
  return { store, log, checkpoints };
}

/** A source with some files replaced, or gone. */
export const altered = (source, changes) => ({
  read: async (path) => (path in changes ? changes[path] : source.read(path)),
});

export async function entriesOf(client, from) {
  const entries = [];
  for await (const entry of client.entries(from)) entries.push(text(entry));
  return entries;
}
