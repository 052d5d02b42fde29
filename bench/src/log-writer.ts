// One writer of the `log-writers` suite, in a process of its own. Each message is a time for which it keeps adding.
import { Log } from '@x/log';
import { postgresStore } from '@x/log/postgres';
import pg from 'pg';

const { TEST_POSTGRES_URL: connectionString, BENCH_LOG_KEY: privateKey = '' } = process.env;
const [name, callers] = process.argv.slice(2);
const log = await Log.open(postgresStore(new pg.Pool({ connectionString }), name), { privateKey });
const entry = Buffer.alloc(100, 'entry ');

process.on('disconnect', () => process.exit());
process.on('message', async (milliseconds: number) => {
  const [end, before] = [performance.now() + milliseconds, process.cpuUsage()];
  let added = 0;
  async function call(): Promise<void> {
    for (; performance.now() < end; added++) await log.add(entry);
  }
  await Promise.all(Array.from({ length: Number(callers) }, call));
  const { user, system } = process.cpuUsage(before);
  process.send?.({ added, cpuMs: (user + system) / 1000 });
});
process.send?.({ added: 0, cpuMs: 0 });
