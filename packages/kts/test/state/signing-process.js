// Signs once it reads a line, and prints each signature's index. Arguments: `file PATH` or `postgres NAME`, a count,
// and the scheme.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const [kind, name, count, scheme] = process.argv.slice(2);
const print = (line) => writeSync(1, `${line}\n`);

async function openStore() {
  if (kind === 'file') return (await import('@x/kts/node')).fileStore(name);
  const { default: pg } = await import('pg');
  // The session asks for commits that a crash loses. The store must overrule it.
  const pool = new pg.Pool({ connectionString: process.env.TEST_POSTGRES_URL, options: '-c synchronous_commit=off' });
  pool.on('error', () => {});
  return (await import('@x/kts/postgres')).postgresStore(pool, name);
}

async function chainSigning() {
  const { Signer } = await import('@x/kts');
  return { open: Signer.open, sign: async (signer, message) => print((await signer.sign(message)).slot) };
}

/** Prints each signature too, for a `Ledger`. A third of them are made by a standby that is split off for the purpose. */
async function lmsSigning() {
  const { describeSignature, LmsSigner, memoryStore } = await import('@x/kts/lms');
  let turn = process.pid;
  async function sign(signer, message) {
    const chosen = turn++ % 3 ? signer : await LmsSigner.open(memoryStore(await signer.split(1)));
    const signature = await chosen.sign(message);
    print(`signed "${message}" ${Buffer.from(signature).toString('base64')}.`);
    print(describeSignature(signature).index);
  }
  return { open: LmsSigner.open, sign };
}

const store = await openStore();
const { open, sign } = await (scheme === 'lms' ? lmsSigning() : chainSigning());
print('ready');
await once(process.stdin, 'data');
// Never outlive the test.
process.stdin.on('end', () => process.exit(1));

const signer = await open(store);
for (let signed = 0; signed < Number(count); ) {
  try {
    await sign(signer, `${process.pid} ${performance.timeOrigin} ${signed}`);
    signed++;
  } catch (error) {
    if (kind !== 'postgres' || error.code !== 'store-failed') throw error;
    print('failed');
    await sleep(50);
  }
}
process.exit(0);
