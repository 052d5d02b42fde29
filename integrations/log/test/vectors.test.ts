// The answers of Go's golang.org/x/mod, or the stricter ones that the vectors give beside them.
import { LogClient, openCheckpoint, openNote, verifierKeyOf, verifyReceipt } from '@x/log';
import { describe, expect, test } from 'vitest';
import { failure, hex, unhex } from '../../../presets/testing.js';
import { parseTilePath, tilePath } from '../src/tiles/paths.js';
import { logOf, numbered, policy, sha, text, vectors, verifierKey } from './model.js';

const holds = ({ outcome, strict }) => (strict ?? outcome) === 'ok';
const anyOf = (...codes) => failure(expect.stringMatching(`^(${codes.join('|')})$`));

describe.each(vectors.logs)('the log of $size entries', ({ size, files, checkpoint, root }) => {
  test('has just these files, receipts and consistency proofs', async () => {
    const { store, log } = await logOf(numbered(size));
    const written = await store.files();
    expect([text(written.get('checkpoint')), log.checkpoint]).toEqual([checkpoint, checkpoint]);
    written.delete('checkpoint');
    expect(Object.fromEntries([...written].map(([path, bytes]) => [path, hex(sha(bytes))]))).toEqual(files);

    const client = new LogClient(store, policy);
    expect(await client.audit()).toEqual({ size, root: unhex(root) });
    for (const { index, path, proofFile } of vectors.inclusion.filter((vector) => vector.size === size)) {
      expect(await client.prove(index)).toEqual({ index, path: path.map(unhex) });
      expect(await client.receipt(index)).toBe(proofFile);
      expect(text(await client.entry(index))).toBe(`entry ${index}`);
    }
    for (const { oldSize, path } of vectors.consistency.filter((vector) => vector.size === size)) {
      expect(await client.proveConsistency(oldSize)).toEqual({ path: path.map(unhex) });
    }
  });
});

test('every proof among the vectors is of one of those logs', () => {
  const sizes = vectors.logs.map(({ size }) => size);
  expect([...vectors.inclusion, ...vectors.consistency].filter(({ size }) => !sizes.includes(size))).toEqual([]);
});

test.each(vectors.inclusion)('the receipt of $index in $size holds for that entry alone', ({ index, proofFile }) => {
  expect([index, index + 1].map((at) => verifyReceipt(proofFile, `entry ${at}`, policy))).toEqual([true, false]);
});

test.each(vectors.notes)('note: $name', (vector) => {
  const open = () => openNote(vector.note ?? unhex(vector.noteHex), [verifierKey]);
  if (holds(vector)) expect(open().text).toBe(vector.text);
  else expect(open).toThrow(anyOf('invalid-note', 'bad-signature', 'not-signed'));
});

test.each(vectors.checkpoints)('checkpoint: $name', (vector) => {
  const open = () => openCheckpoint(vector.note, { verifierKey, origin: 'go.sum database tree' });
  const [origin, size, root] = vector.note.split('\n');
  if (holds(vector)) expect(open()).toEqual({ origin, size: +size, root: new Uint8Array(Buffer.from(root, 'base64')) });
  else expect(open).toThrow(anyOf('invalid-checkpoint', 'wrong-origin'));
});

test.each(vectors.verifierKeys)('verifier key: $name', (vector) => {
  const make = () => new LogClient({ read: async () => undefined }, { verifierKey: vector.key });
  // Keys are read from files, so a final newline is accepted, as Go accepts it.
  if (vector.key.endsWith('\n') ? vector.outcome === 'ok' : holds(vector)) expect(make()).toBeInstanceOf(LogClient);
  else expect(make).toThrow(failure('invalid-key'));
});

test.each(vectors.privateKeys)('private key: $name', (vector) => {
  if (holds(vector)) expect(verifierKeyOf(vector.key)).toBe(verifierKey);
  else expect(() => verifierKeyOf(vector.key)).toThrow(failure('invalid-key'));
});

test.each(vectors.tilePaths)('the tile $path', ({ path, ...tile }) => {
  expect([tilePath(tile), parseTilePath(path)]).toEqual([path, tile]);
});

test.each(vectors.parsedPaths)('the spelling $path', (vector) => {
  expect(parseTilePath(vector.path) !== undefined).toBe(holds(vector));
});
