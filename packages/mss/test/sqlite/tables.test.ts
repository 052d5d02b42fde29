// Databases that are not key files, and connections that are not set up as usual.
import { readFileSync, writeFileSync } from 'node:fs';
import { deleteKeysBefore, keyRounds, loadSigner, persist, readContext, restore } from '@x/mss/sqlite';
import { describe, expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { readySecrets } from '../vectors.js';
import { drivers } from './drivers.js';

const secrets = readySecrets();
const ENDLESS = 'WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT max(x) AS x FROM n';
const view = (name, columns) => `DROP TABLE ${name}; CREATE VIEW ${name} AS SELECT ${columns} FROM (${ENDLESS})`;
const REGISTRY = `ALTER TABLE StateProofKeys RENAME TO old; DROP TABLE schema; DROP TABLE MerkleSignatureContext;
  CREATE TABLE StateProofKeys (pk INTEGER NOT NULL, round INTEGER NOT NULL, key BLOB NOT NULL, PRIMARY KEY (pk, round));
  INSERT INTO StateProofKeys SELECT 1, round, key FROM old UNION ALL SELECT 2, round, key FROM old; DROP TABLE old`;

for (const { name, connect, scratch, isAbsent } of drivers) {
  function altered(sql) {
    const { db, path } = scratch();
    persist(db, secrets);
    db.exec(sql);
    return { db, path, before: readFileSync(path) };
  }

  function expectWorking(db) {
    persist(db, secrets);
    expect(readContext(db)).toEqual(secrets.context);
    expect(restore(db).getAllKeys()).toEqual(secrets.getAllKeys());
    expect(deleteKeysBefore(db, 512)).toBe(1);
    expect(keyRounds(db)).toEqual([512n, 768n, 1024n]);
  }

  describe.skipIf(isAbsent)(name, () => {
    test.each([
      ["a node's registry", REGISTRY],
      ['a view for the keys', view('StateProofKeys', 'x AS id, x AS round, x AS key')],
      ['a view for the versions', view('schema', 'x AS tablename, x AS version')],
      ['a view for the context', view('MerkleSignatureContext', 'x AS version')],
      ['a trigger on the keys', `CREATE TRIGGER t BEFORE DELETE ON stateproofkeys BEGIN ${ENDLESS}; END`],
      ['a trigger on the versions', `CREATE TRIGGER t BEFORE INSERT ON schema BEGIN ${ENDLESS}; END`],
      ['another column', 'ALTER TABLE StateProofKeys ADD COLUMN account'],
      ['a computed column', 'ALTER TABLE schema ADD COLUMN slow AS (hex(zeroblob(100)))'],
      ['a virtual table', 'DROP TABLE StateProofKeys; CREATE VIRTUAL TABLE StateProofKeys USING fts5(id, round, key)'],
    ])('refuses %s, and changes nothing', (_, sql) => {
      const { db, path, before } = altered(sql);
      for (const call of [() => restore(db), () => loadSigner(db, 256), () => deleteKeysBefore(db, 600)]) {
        expect(call).toThrow(failure('unexpected-table'));
      }
      expect(() => persist(db, secrets)).toThrow(/not the table of a key file|already holds/);
      expect(before.equals(readFileSync(path))).toBe(true);
    });

    test.each([
      'CREATE INDEX copies ON StateProofKeys (key)',
      'CREATE INDEX "co""pies" ON StateProofKeys (substr(key, 1800))',
      'CREATE TABLE notes (id REFERENCES stateproofkeys ON DELETE CASCADE)',
    ])('reads, but does not delete, after %s', (sql) => {
      const { db } = altered(sql);
      expect(() => deleteKeysBefore(db, 600)).toThrow(failure('unexpected-table'));
      expect(restore(db).getAllKeys()).toHaveLength(4);
    });

    test('two keys for one round do not pass for a lifetime of zero', () => {
      const { db } = altered(`DROP TABLE MerkleSignatureContext; DROP INDEX roundIdx;
        INSERT INTO StateProofKeys SELECT id + 4, round, key FROM StateProofKeys`);
      expect(() => deleteKeysBefore(db, 300)).toThrow(failure('repeated-round'));
    });

    test('a later version is named as such, whatever its columns', () => {
      const { db } = altered('UPDATE MerkleSignatureContext SET version = 2; ALTER TABLE MerkleSignatureContext ADD x');
      expect(() => readContext(db)).toThrow(failure('unsupported-version'));
    });

    test.each([
      ['invalid-context', 'MerkleSignatureContext', 'firstValid'],
      ['invalid-context', 'MerkleSignatureContext', 'leaves'],
      ['unsupported-version', 'schema', 'version'],
      ['key-mismatch', 'StateProofKeys', 'key'],
    ])('reports %s for text that is not UTF-8 in %s.%s', (code, table, column) => {
      const { db } = altered(`UPDATE ${table} SET ${column} = CAST(x'31ff' AS TEXT)`);
      expect(() => restore(db)).toThrow(failure(code));
    });

    test('refuses a column whose name is not UTF-8', () => {
      const { path, before } = altered('SELECT 1');
      writeFileSync(path, before.toString('latin1').replace('key BLOB', 'k\xffy BLOB'), 'latin1');
      expect(() => restore(connect(path))).toThrow(failure('unexpected-table'));
    });

    test("shares a database with the application's own tables, views and triggers", () => {
      const { db } = scratch();
      db.exec(`CREATE TABLE schema (tablename TEXT PRIMARY KEY, version INTEGER, note TEXT);
        CREATE TABLE users (id INTEGER PRIMARY KEY, boss REFERENCES users);
        CREATE VIEW pragma_table_xinfo AS ${ENDLESS}; CREATE TRIGGER t AFTER INSERT ON users BEGIN SELECT 1; END`);
      expectWorking(db);
    });

    test.each([
      'full_column_names = ON; PRAGMA short_column_names = OFF',
      'count_changes = ON',
      'case_sensitive_like = ON',
      'reverse_unordered_selects = ON',
      "encoding = 'UTF-16le'",
    ])('works with %s', (setting) => {
      const { db } = scratch();
      db.exec(`PRAGMA ${setting}`);
      expectWorking(db);
    });

    test('works where rows are arrays and integers are bigints', () => {
      const db = connect(scratch().path, { returnArrays: true, readBigInts: true });
      db.defaultSafeIntegers?.(true);
      expectWorking(db);
      expect(db.prepare('SELECT 1 AS one').all()).toEqual([name === 'node:sqlite' ? [1n] : { one: 1n }]);
    });
  });
}
