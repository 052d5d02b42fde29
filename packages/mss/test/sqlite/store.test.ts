import { Secrets, verify } from '@x/mss';
import { deleteKeysBefore, keyRounds, loadSigner, persist, readContext, restore } from '@x/mss/sqlite';
import { describe, expect, test } from 'vitest';
import { failure, fixture, hex } from '../../../../presets/testing.js';
import { contextFrom, readyKeys, readySecrets } from '../vectors.js';
import { drivers } from './drivers.js';

const { files } = fixture(import.meta.url, 'sqlite.json');
const secrets = readySecrets();
const rowsOf = (db) => db.prepare('SELECT id, round, hex(key) AS key FROM StateProofKeys ORDER BY id').all();

test('refuses what is no database', () => {
  expect(() => restore('keys.sqlite')).toThrow(failure('invalid-database'));
});

for (const { name, connect, scratch, isAbsent } of drivers) {
  function stored(what = secrets) {
    const file = scratch();
    persist(file.db, what);
    return file;
  }

  describe.skipIf(isAbsent)(name, () => {
    test.each(files)("reads go-algorand's $file, and writes the same rows", (it) => {
      const { db } = scratch(it.file);
      expect(readContext(db)).toBeUndefined();
      expect(() => restore(db)).toThrow(failure('no-context'));
      expect(() => restore(db, secrets.context)).toThrow(failure('key-mismatch'));
      expect(() => persist(db, secrets)).toThrow(failure('keys-exist'));
      const context = contextFrom(it.signerContextMsgpack);
      const restored = restore(db, context);
      expect(hex(restored.verifier.commitment)).toBe(it.commitment);
      expect(keyRounds(db)).toEqual(it.keyRounds.map(BigInt));
      expect(verify(restored.verifier, 1100, 'hello', loadSigner(db, 1100, context).sign('hello'))).toBe(true);

      const copy = stored(restored).db;
      expect(rowsOf(copy)).toEqual(rowsOf(db));
      for (const sql of [
        "SELECT version FROM schema WHERE tablename = 'merklesignaturescheme'",
        "SELECT name, upper(type), pk FROM pragma_table_info('StateProofKeys')",
        `SELECT name, "unique" FROM pragma_index_list('StateProofKeys')`,
      ]) {
        expect(copy.prepare(sql).all()).toEqual(db.prepare(sql).all());
      }
    });

    test('reads the frozen file of version 1', () => {
      const restored = restore(scratch('version-1.sqlite').db);
      expect(hex(restored.verifier.commitment)).toBe(files[0].commitment);
      expect(restored.getAllKeys()).toHaveLength(3);
    });

    test.each([
      ['four keys', secrets],
      ['no keys', Secrets.fromKeys({ firstValid: 1, keys: [] })],
      ['rounds up to 2^63', Secrets.fromKeys({ firstValid: 2n ** 63n - 4n, keyLifetime: 1, keys: readyKeys() })],
    ])('restores %s on another connection', (_, original) => {
      const restored = restore(connect(stored(original).path));
      expect(restored.context).toEqual(original.context);
      expect(restored.getAllKeys()).toEqual(original.getAllKeys());
    });

    test('places keys by round when early rows are gone', () => {
      const { db } = stored();
      db.exec('DELETE FROM StateProofKeys WHERE round < 768; UPDATE StateProofKeys SET id = 9 - id');
      expect(restore(db).sign(800, 'hello')).toEqual(secrets.sign(800, 'hello'));
      expect(() => restore(db).sign(512, 'hello')).toThrow(failure('no-key-for-round'));
      expect(() => loadSigner(db, 512)).toThrow(failure('no-key-for-round'));
    });

    test('a destroyed signer signs no more', () => {
      const signer = loadSigner(stored().db, 256);
      signer.destroy();
      expect(() => signer.sign('hello')).toThrow(failure('no-key-for-round'));
    });

    const other = '(SELECT key FROM StateProofKeys WHERE id = 1)';
    test.each([
      ['key-mismatch', `UPDATE StateProofKeys SET key = ${other} WHERE id = 0`],
      ['key-mismatch', `UPDATE StateProofKeys SET key = CAST(substr(key, 1, 1806) || substr(${other}, 1807) AS BLOB)`],
      ['key-mismatch', 'UPDATE StateProofKeys SET key = substr(key, 1, 4110)'],
      ['key-mismatch', 'UPDATE StateProofKeys SET key = NULL'],
      ['invalid-context', 'UPDATE MerkleSignatureContext SET commitment = zeroblob(64)'],
      ['invalid-context', "UPDATE MerkleSignatureContext SET keyLifetime = 'x'"],
      ['invalid-context', 'DELETE FROM MerkleSignatureContext'],
      ['unsupported-version', 'UPDATE MerkleSignatureContext SET version = 2'],
      ['unsupported-version', 'UPDATE schema SET version = 2'],
      ['no-keys', 'DROP TABLE StateProofKeys'],
    ])('reports %s after %s', (code, damage) => {
      const { db } = stored();
      db.exec(damage);
      expect(() => restore(db)).toThrow(failure(code));
      expect(() => loadSigner(db, 256)).toThrow(failure(code));
    });

    test('persist does not bring deleted keys back', () => {
      const { db } = stored();
      expect(deleteKeysBefore(db, 5000)).toBe(4);
      expect(() => persist(db, secrets)).toThrow(failure('keys-exist'));
      expect(keyRounds(db)).toEqual([]);
    });

    test('persist refuses what it cannot store safely', () => {
      const { db } = scratch();
      const late = Secrets.fromKeys({ firstValid: 2n ** 63n - 3n, keyLifetime: 1, keys: readyKeys() });
      expect(() => persist(db, late)).toThrow(failure('round-too-large'));
      expect(() => persist(db, {})).toThrow(failure('invalid-input'));
      db.exec('PRAGMA journal_mode = MEMORY');
      expect(() => persist(db, secrets)).toThrow(failure('unsafe-journal'));
      expect(keyRounds(db)).toEqual([]);
    });

    test('persist leaves nothing when the disk fills', () => {
      const { db } = scratch();
      db.exec('PRAGMA max_page_count = 7');
      expect(() => persist(db, secrets)).toThrow(failure('database-error'));
      expect(db.prepare('SELECT name FROM sqlite_master').all()).toEqual([]);
    });

    test("persist joins the caller's transaction, and deletion refuses to", () => {
      const { db } = scratch();
      db.exec('BEGIN');
      persist(db, secrets);
      expect(() => deleteKeysBefore(db, 512)).toThrow(failure('in-transaction'));
      expect(keyRounds(db)).toHaveLength(4);
      db.exec('ROLLBACK');
      expect(keyRounds(db)).toEqual([]);
    });

    test('reports a locked database', () => {
      const { db, path } = scratch();
      db.exec('PRAGMA busy_timeout = 0');
      connect(path).exec('BEGIN IMMEDIATE');
      expect(() => persist(db, secrets)).toThrow(failure('database-busy'));
    });
  });
}
