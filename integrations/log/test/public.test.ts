// What real logs have published: Tessera's test log, Go's checksum database, Rekor, and witnesses.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Log, LogClient, openCheckpoint, openNote, openReceipt, verifyReceipt } from '@x/log';
import { directoryStore } from '@x/log/node';
import { verify } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { failure, flipped, publicData, scratchFolder } from '../../../presets/testing.js';
import { altered, base64, entriesOf, keyText } from './model.js';

const folder = publicData('tlog');
const read = (path) => readFileSync(join(folder, path), 'utf8');
const filesIn = (root) =>
  readdirSync(root, { recursive: true })
    .filter((path) => statSync(join(root, path)).isFile())
    .sort();

describe.skipIf(!folder)('Tessera', () => {
  const ENTRIES = 'one two three four five six seven eit nain ten ileven twelf threeten fourten fivten'.split(' ');

  test('we write its log byte for byte', async () => {
    const ours = scratchFolder();
    const log = await Log.create(directoryStore(ours), { privateKey: read('tessera/test-signing-key').trim() });
    for (let size = 0; size <= ENTRIES.length; size++) {
      if (size > 0) await log.add(ENTRIES[size - 1]);
      expect(readFileSync(join(ours, 'checkpoint'), 'utf8')).toBe(read(`tessera/checkpoint.${size}`));
    }
    const tilesOf = (root) => filesIn(join(root, 'tile')).map((path) => [path, readFileSync(join(root, 'tile', path))]);
    expect(tilesOf(ours)).toEqual(tilesOf(join(folder, 'tessera')));
  });

  test('we follow and audit its log', async () => {
    const client = new LogClient(directoryStore(join(folder, 'tessera')), { verifierKey: read('tessera/key').trim() });
    for (let size = 0; size <= ENTRIES.length; size++) {
      expect((await client.update({ checkpoint: read(`tessera/checkpoint.${size}`) })).size).toBe(size);
      expect(await entriesOf(client)).toEqual(ENTRIES.slice(0, size));
    }
    expect((await client.audit()).size).toBe(15);
  });
});

describe.skipIf(!folder)("Go's checksum database", () => {
  const policy = () => ({ verifierKey: read('go-sumdb/key').trim(), origin: 'go.sum database tree' });
  const source = {
    async read(path) {
      const file = join(folder, 'go-sumdb', path === 'checkpoint' ? 'latest' : path.replace('tile/', 'tile/8/'));
      return existsSync(file) ? readFileSync(file) : undefined;
    },
  };
  const lookups = () =>
    filesIn(join(folder, 'go-sumdb/lookup')).map((name) => {
      const [, index, entry, checkpoint] = /^(\d+)\n(.*?\n)\n(.*)$/s.exec(read(`go-sumdb/lookup/${name}`));
      return { index: Number(index), entry, checkpoint };
    });

  test('each look-up is consistent with the latest tree, and its entry is in it', async () => {
    expect(lookups()).toHaveLength(22);
    for (const { index, entry, checkpoint } of lookups()) {
      const client = new LogClient(source, { ...policy(), checkpoint });
      const head = await client.update();
      expect([head.size, (await client.update({ checkpoint })).size]).toEqual([740_257, 740_257]);
      const proof = await client.prove(index);
      expect([entry, entry.trim()].map((value) => verify(head, value, proof))).toEqual([true, false]);
      expect(verifyReceipt(await client.receipt(index), entry, policy())).toBe(true);
    }
  });

  test('damage to any tile that those proofs read is noticed', async () => {
    const indices = lookups().map(({ index }) => index);
    async function proveAll(from) {
      const client = new LogClient(from, policy());
      for (const index of indices) await client.prove(index);
    }
    const tiles = new Set();
    await proveAll({ read: (path) => tiles.add(path) && source.read(path) });
    tiles.delete('checkpoint');
    expect(tiles.size).toBeGreaterThan(15);
    for (const path of tiles) {
      const damaged = altered(source, { [path]: flipped(await source.read(path), 40) });
      await expect(proveAll(damaged), path).rejects.toEqual(failure('damaged-tile'));
    }
  });
});

describe.skipIf(!folder)('Rekor', () => {
  const json = (name) => JSON.parse(read(`sigstore/${name}.json`));

  function open(name) {
    const [{ logId, canonicalizedBody, inclusionProof }] = json(name).verificationMaterial.tlogEntries;
    const { baseUrl, publicKey } = ['trusted_root', 'trusted_root.staging']
      .flatMap((root) => json(root).tlogs)
      .find((log) => log.logId.keyId === logId.keyId);
    const [keyName, spki] = [baseUrl.replace('https://', ''), Buffer.from(publicKey.rawBytes, 'base64')];
    const isEd25519 = publicKey.keyDetails === 'PKIX_ED25519';
    const verifierKey = isEd25519 ? keyText(keyName, 1, spki.subarray(-32)) : keyText(keyName, 2, spki);
    const { logIndex = 0, hashes, checkpoint: { envelope = '' } = {} } = inclusionProof;
    // Each shard of version 1 has an origin of its own.
    const origin = isEd25519 ? keyName : `${keyName} - ${/ - (\d+)\n/.exec(envelope)?.[1]}`;
    const receipt = ['c2sp.org/tlog-proof@v1', `index ${logIndex}`, ...hashes, '', envelope].join('\n');
    return openReceipt(receipt, Buffer.from(canonicalizedBody, 'base64'), { verifierKey, origin });
  }

  test.each([
    ['npm-provenance', 27657874, 27657875],
    ['happy-path-v0.3', 75408392, 75408393],
    ['managed-key-happy-path', 649584075, 649584076],
    ['rekor1-inner-leaf', 1511664539, 1511664556],
    ['rekor2-production', 4855114, 4855115],
    ['rekor2-happy-path', 735, 736],
    ['rekor2-checkpoint-origin-not-first', 735, 736],
    ['rekor2-checkpoint-two-sigs-cosigned', 735, 736],
  ])('%s verifies', (name, index, size) => expect(open(name)).toMatchObject({ index, size }));

  test.each([
    ['checkpoint-bad-keyhint_fail', 'not-signed'],
    ['checkpoint-wrong-roothash_fail', 'not-included'],
    ['inclusion-proof-corrupted-hash_fail', 'not-included'],
    ['invalid-inclusion-proof_fail', 'invalid-note'],
    ['rekor2-checkpoint-missing-log-signature_fail', 'invalid-note'],
    ['rekor2-checkpoint-missing-size_fail', 'bad-signature'],
  ])('%s is refused as %s', (name, code) => expect(() => open(name)).toThrow(failure(code)));
});

describe.skipIf(!folder)('notes', () => {
  const keysOf = (name) => read(`notes/${name}.keys`).trim().split('\n');
  const noteOf = (name) => read(`notes/${name}.note`);

  test.each([
    ['four-witnesses', [undefined, 1779573024n, 1779573024n, 1779573024n, 1779573024n]],
    ['ml-dsa-witness', [undefined, 1785704691n, 1785704691n]],
    ['rekor-2021', [undefined]],
    ['spec-note', [undefined]],
  ])('every key of %s has signed, and each signature is checked', (name, times) => {
    const [keys, note] = [keysOf(name), noteOf(name)];
    expect(openNote(note, keys).signatures.map(({ time }) => time)).toEqual(times);
    for (const encoded of note.match(/(?<=^— \S+ ).*/gm).slice(-keys.length)) {
      const changed = note.replace(encoded, base64(flipped(Buffer.from(encoded, 'base64'), 11)));
      expect(() => openNote(changed, keys)).toThrow(failure('bad-signature'));
    }
  });

  test('a quorum of four witnesses', () => {
    const [verifierKey, ...keys] = keysOf('four-witnesses');
    const three = noteOf('four-witnesses').replace(/^— remora.*\n/m, '');
    const open = (note, quorum) => openCheckpoint(note, { verifierKey, witnesses: { keys, quorum } }).size;
    expect([open(noteOf('four-witnesses'), 4), open(three, 3)]).toEqual([1432088532, 1432088532]);
    expect(() => open(three, 4)).toThrow(failure('no-quorum'));
  });

  test('a witness with two types of key counts once', () => {
    const [verifierKey, ...both] = keysOf('ml-dsa-witness');
    const open = (keys, quorum) =>
      openCheckpoint(noteOf('ml-dsa-witness'), { verifierKey, witnesses: { keys, quorum } });
    expect([open(both, 1).size, open([both[1]], 1).size]).toEqual([185550722, 185550722]);
    expect(() => open([...both, keysOf('four-witnesses')[1]], 2)).toThrow(failure('no-quorum'));
  });

  test("an origin that is not the key's name must be given", () => {
    const [[verifierKey], note] = [keysOf('rekor-2021'), noteOf('rekor-2021')];
    expect(openCheckpoint(note, { verifierKey, origin: 'Rekor' }).size).toBe(798034);
    expect(() => openCheckpoint(note, { verifierKey })).toThrow(failure('wrong-origin'));
  });

  test('a note of unknown keys, and a key of Static CT, are refused', () => {
    expect(() => openNote(noteOf('spec-cosigned'), keysOf('spec-note'))).toThrow(failure('not-signed'));
    expect(() => openNote(noteOf('static-ct'), keysOf('static-ct'))).toThrow(/has type 5/);
  });
});
