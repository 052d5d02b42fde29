// Writes to the log in a folder or at a PostgreSQL URL until it is killed. It prints a line of JSON for each checkpoint
// that it signs, before the store has it, and for each acknowledgement and error.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Log } from '@x/log';
import { batchOf } from './batches.js';

const { PLACE, NAME, LOG_KEY: privateKey } = process.env;
const isDatabase = PLACE.startsWith('postgres://');
const print = (event) => writeSync(3, `${JSON.stringify(event)}\n`);
// Never outlive the test.
process.stdin.on('end', () => process.exit(1)).resume();

async function openStore() {
  if (!isDatabase) return (await import('@x/log/node')).directoryStore(PLACE);
  const { default: pg } = await import('pg');
  // The session asks for commits that a crash loses. The store must overrule it.
  const pool = new pg.Pool({ connectionString: PLACE, options: '-c synchronous_commit=off' }).on('error', () => {});
  return (await import('@x/log/postgres')).postgresStore(pool, 'log');
}

const store = await openStore();
function swap(path, expected, next) {
  if (path === 'checkpoint') print({ checkpoint: Buffer.from(next).toString() });
  return store.swap(path, expected, next);
}

async function write(log, name, count) {
  const entries = batchOf(name, count);
  const { index, first = index, receipt } = await (count === 1 ? log.add(entries[0]) : log.append(entries));
  print({ name, count, first, receipt });
}

for (let log, turn = 0; ; turn++) {
  try {
    log ??= await Log.open({ ...store, swap }, { privateKey });
    const counts = [[1], [1, 1, 1], [1], [40], [1, 1], [300]][Math.floor(Math.random() * 6)];
    await Promise.all(counts.map((count, at) => write(log, `${NAME}.${turn}.${at}`, count)));
  } catch (error) {
    if (!isDatabase) throw error;
    print({ failed: String(error.code) });
    await sleep(50);
  }
}
