// Every byte that a deletion hands to the system, also for files that are gone by the time it returns.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Secrets } from '@x/mss';
import { keyRounds, persist } from '@x/mss/sqlite';
import { describe, expect, test } from 'vitest';
import { hex, range, scratchFolder } from '../../../../presets/testing.js';
import { readyKeys } from '../vectors.js';
import { drivers } from './drivers.js';

/** With a cache so small that pages leave it early. */
const DELETER = `
  import { deleteKeysBefore } from '@x/mss/sqlite';
  const [driver, path, setting] = process.argv.slice(1);
  const exported = await import(driver);
  const db = new (exported.DatabaseSync ?? exported.default)(path);
  db.exec('PRAGMA cache_size = 5; PRAGMA ' + setting);
  deleteKeysBefore(db, 101);
`;

/** The calls that write, with their bytes in hex. */
function writesOf(...deleterArguments) {
  const log = join(scratchFolder(), 'log');
  const options = ['-f', '-xx', '-s', '70000', '-e', 'trace=write,pwrite64,writev,pwritev', '-o', log];
  const command = [process.execPath, '--input-type=module', '-e', DELETER, ...deleterArguments];
  execFileSync('strace', [...options, ...command], { cwd: import.meta.dirname });
  return readFileSync(log, 'latin1').replaceAll('\\x', '');
}

const holds = (writes, { secretKey }) =>
  range(96).some((at) => writes.includes(hex(secretKey.subarray(24 * at, 24 * at + 24))));

for (const { name, scratch, isAbsent } of drivers) {
  describe.skipIf(isAbsent || !process.env.REQUIRE_STRACE)(name, () => {
    test.each([
      ['journal_mode = DELETE', false],
      ['journal_mode = PERSIST', false],
      ['journal_mode = WAL', false],
      ['page_size = 512', false],
      ['page_size = 8192', true],
      ['page_size = 65536', true],
      ['auto_vacuum = FULL', true],
    ])('no deleted key is written with %s (kept keys: %s)', (setting, movesKeptKeys) => {
      const { db, path } = scratch();
      const [old, young] = readyKeys();
      db.exec(`PRAGMA ${setting}`);
      const keys = range(150).map((at) => (at < 101 ? old : young));
      persist(db, Secrets.fromKeys({ firstValid: 0, keyLifetime: 1, keys }));
      db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
      const writes = writesOf(name, path, setting);
      expect([holds(writes, old), holds(writes, young)]).toEqual([false, movesKeptKeys]);
      expect(keyRounds(db)).toHaveLength(49);
    });
  });
}
