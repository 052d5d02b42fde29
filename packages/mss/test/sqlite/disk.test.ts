// What is left on the disk after a deletion or a crash.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Secrets, verify } from '@x/mss';
import { deleteKeysBefore, keyRounds, persist, readContext, restore } from '@x/mss/sqlite';
import { describe, expect, test } from 'vitest';
import { failure, fixture, range, scratchFolder } from '../../../../presets/testing.js';
import { contextFrom, readyKeys, readySecrets } from '../vectors.js';
import { drivers } from './drivers.js';

const partkey = fixture(import.meta.url, 'sqlite.json').files[1];

/** Whether any piece of each key is in the database or a file beside it. Pages split a key, hence the pieces. */
function traces(path, keys) {
  const folder = dirname(path);
  const disk = Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));
  return keys.map(({ secretKey }) => range(96).some((at) => disk.includes(secretKey.subarray(24 * at, 24 * at + 24))));
}

/** Copies of the database's files before each statement of `work`: what a kill would leave at that moment. */
function momentsOf({ db, path }, work) {
  const moments = [];
  function exec(sql) {
    const folder = scratchFolder();
    cpSync(dirname(path), folder, { recursive: true });
    moments.push(join(folder, 'keys.sqlite'));
    db.exec(sql);
  }
  work({ exec, prepare: (sql) => db.prepare(sql) });
  return moments;
}

/** Persists 50 keys with a cache too small for them, and is killed before or after the commit. */
const KILLED_WRITER = `
  import { readFileSync } from 'node:fs';
  import { Secrets } from '@x/mss';
  import { persist } from '@x/mss/sqlite';
  const [driver, path, journal, moment] = process.argv.slice(1);
  const exported = await import(driver);
  const db = new (exported.DatabaseSync ?? exported.default)(path);
  db.exec('PRAGMA cache_size = 10; PRAGMA journal_mode = ' + journal);
  const [{ publicKey, privateKey }] = JSON.parse(readFileSync('../fixtures/falcon.json')).keys;
  const key = { publicKey: Buffer.from(publicKey, 'hex'), secretKey: Buffer.from(privateKey, 'hex') };
  function exec(sql) {
    if (sql !== 'COMMIT' || moment === 'after') db.exec(sql);
    if (sql === 'COMMIT') process.kill(process.pid, 'SIGKILL');
  }
  persist({ exec, prepare: (sql) => db.prepare(sql) }, Secrets.fromKeys({ firstValid: 0, keys: Array(50).fill(key) }));
`;

for (const { name, connect, scratch, isAbsent } of drivers) {
  describe.skipIf(isAbsent)(name, () => {
    test.each([
      'journal_mode = WAL',
      'journal_mode = DELETE',
      'journal_mode = PERSIST',
      'locking_mode = EXCLUSIVE',
      'page_size = 512',
      'auto_vacuum = FULL',
      'page_size = 65536; PRAGMA journal_mode = WAL',
    ])('deleted keys leave no trace with %s', (setting) => {
      const { db, path } = scratch();
      db.exec(`PRAGMA secure_delete = OFF; PRAGMA ${setting}`);
      persist(db, readySecrets());
      expect(traces(path, readyKeys())).toEqual([true, true, true, true]);
      expect(deleteKeysBefore(db, 1023)).toBe(2);
      expect(traces(path, readyKeys())).toEqual([false, false, true, true]);
      expect(restore(db).getAllKeys()).toEqual(readySecrets().getAllKeys().slice(2));
      expect(db.prepare('PRAGMA secure_delete').all()).toEqual([{ secure_delete: 0 }]);
    });

    test.each(['DELETE', 'TRUNCATE', 'PERSIST'])('in %s mode, no key is ever beside the file', (journal) => {
      const file = scratch();
      file.db.exec(`PRAGMA journal_mode = ${journal}`);
      persist(file.db, readySecrets());
      for (const path of momentsOf(file, (db) => deleteKeysBefore(db, 768))) {
        rmSync(path);
        expect(traces(path, readyKeys())).toEqual([false, false, false, false]);
      }
    });

    test('a deletion that is cut short is all or nothing, and the next call finishes it', () => {
      const file = scratch();
      persist(file.db, readySecrets());
      const counts = momentsOf(file, (db) => deleteKeysBefore(db, 768)).map((path) => {
        const db = connect(path);
        const count = deleteKeysBefore(db, 768);
        expect(traces(path, readyKeys())).toEqual([false, false, true, true]);
        expect(restore(db).getAllKeys()).toHaveLength(2);
        return count;
      });
      expect([...new Set(counts)]).toEqual([2, 0]);
    });

    test('deletion leaves the settings as they were, and no lock, also when it finds one', () => {
      const { db, path } = scratch();
      db.exec('PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = TRUNCATE; PRAGMA synchronous = OFF');
      db.exec('PRAGMA busy_timeout = 0');
      persist(db, readySecrets());
      const names = ['journal_mode', 'locking_mode', 'synchronous', 'auto_vacuum', 'journal_size_limit'];
      const settings = () => names.map((it) => db.prepare(`PRAGMA ${it}`).all());
      const before = settings();
      const other = connect(path);
      other.exec('PRAGMA busy_timeout = 0; BEGIN');
      expect(keyRounds(other)).toHaveLength(4);
      expect(() => deleteKeysBefore(db, 512)).toThrow(failure('database-busy'));
      other.exec('COMMIT; BEGIN EXCLUSIVE; COMMIT');
      expect(deleteKeysBefore(db, 512)).toBe(1);
      other.exec('BEGIN EXCLUSIVE; COMMIT');
      expect(settings()).toEqual(before);
    });

    test('a read-only connection names a hot journal, and one that may write recovers', () => {
      const file = scratch();
      persist(file.db, readySecrets());
      file.db.exec('PRAGMA synchronous = OFF; BEGIN; DELETE FROM StateProofKeys');
      const [path] = momentsOf(file, (db) => db.exec('ROLLBACK'));
      const options = { 'better-sqlite3': { readonly: true }, 'node:sqlite': { readOnly: true } }[name];
      const reader = options ? connect(path, options) : connect(`file:${path}?mode=ro`);
      expect(() => restore(reader)).toThrow(/was interrupted/);
      expect(restore(connect(path)).getAllKeys()).toHaveLength(4);
    });

    test('deleted keys leave no trace in a table of many pages', () => {
      const { db, path } = scratch();
      const [old, young] = readyKeys();
      db.exec('PRAGMA journal_mode = WAL');
      persist(
        db,
        Secrets.fromKeys({ firstValid: 0, keyLifetime: 1, keys: range(150).map((at) => (at < 101 ? old : young)) }),
      );
      expect([33, 101].map((round) => deleteKeysBefore(db, round))).toEqual([33, 68]);
      expect(traces(path, [old, young])).toEqual([false, true]);
    });

    test("deletes from go-algorand's file, which needs its context only for the last key", () => {
      const { db, path } = scratch(partkey.file);
      const context = contextFrom(partkey.signerContextMsgpack);
      const original = restore(db, context);
      const keys = original.getAllKeys().map(({ key }) => key);
      expect(() => deleteKeysBefore(db, 2100, readySecrets().context)).toThrow(failure('key-mismatch'));
      expect(deleteKeysBefore(db, 2100)).toBe(4);
      expect(traces(path, keys)).toEqual([false, false, false, false, true]);
      expect(verify(original.verifier, 2100, 'hello', restore(db, context).sign(2100, 'hello'))).toBe(true);
      expect(() => deleteKeysBefore(db, 2304)).toThrow(failure('no-context'));
      expect(deleteKeysBefore(db, 2304, context)).toBe(1);
    });

    test("another set's context cannot delete a key that is still needed", () => {
      const { db } = scratch();
      const keys = readyKeys();
      persist(db, Secrets.fromKeys({ firstValid: 256, keys: keys.slice(0, 1) }));
      const { context } = Secrets.fromKeys({ firstValid: 256, keyLifetime: 1, keys: keys.slice(1) });
      expect(() => deleteKeysBefore(db, 300, context)).toThrow(failure('key-mismatch'));
      expect(keyRounds(db)).toEqual([256n]);
    });

    test('says so when a reader keeps the bytes alive, and finishes at the next call', () => {
      const { db, path } = scratch();
      db.exec('PRAGMA journal_mode = WAL; PRAGMA busy_timeout = 0');
      persist(db, readySecrets());
      const reader = connect(path);
      reader.exec('BEGIN');
      expect(keyRounds(reader)).toHaveLength(4);
      expect(() => deleteKeysBefore(db, 512)).toThrow(failure('erase-incomplete'));
      reader.exec('COMMIT');
      expect(deleteKeysBefore(db, 512)).toBe(0);
      expect(traces(path, readyKeys())).toEqual([false, true, true, true]);
    });

    test.each([
      ['DELETE', 'before', 0],
      ['WAL', 'before', 0],
      ['WAL', 'after', 50],
    ])('killed in %s mode %s its first commit, persist leaves %i keys', (journal, moment, count) => {
      const path = join(scratchFolder(), 'keys.sqlite');
      const command = ['--input-type=module', '-e', KILLED_WRITER, name, path, journal, moment];
      expect(spawnSync(process.execPath, command, { cwd: import.meta.dirname }).signal).toBe('SIGKILL');
      expect(traces(path, readyKeys())[0]).toBe(true);
      const db = connect(path);
      expect(keyRounds(db)).toHaveLength(count);
      expect(readContext(db)?.tree.size ?? 0n).toBe(BigInt(count));
      expect(db.prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
    });
  });
}
