// Signs once it reads a line, and prints each signature's slot. Arguments: `file PATH` or `postgres NAME`, and a count.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Signer } from '@x/kts';

const [kind, name, count] = process.argv.slice(2);
const print = (line) => writeSync(1, `${line}\n`);

async function openStore() {
  if (kind === 'file') return (await import('@x/kts/node')).fileStore(name);
  const { default: pg } = await import('pg');
  // The session asks for commits that a crash loses. The store must overrule it.
  const pool = new pg.Pool({ connectionString: process.env.TEST_POSTGRES_URL, options: '-c synchronous_commit=off' });
  pool.on('error', () => {});
  return (await import('@x/kts/postgres')).postgresStore(pool, name);
}

const store = await openStore();
print('ready');
await once(process.stdin, 'data');
// Never outlive the test.
process.stdin.on('end', () => process.exit(1));

const signer = await Signer.open(store);
for (let signed = 0; signed < Number(count); ) {
  try {
    print((await signer.sign(`${process.pid} ${signed}`)).slot);
    signed++;
  } catch (error) {
    if (kind !== 'postgres' || error.code !== 'store-failed') throw error;
    print('failed');
    await sleep(50);
  }
}
process.exit(0);
