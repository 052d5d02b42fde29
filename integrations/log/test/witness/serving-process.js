// Serves a witness whose state is in a folder or at a PostgreSQL URL, until it is killed. It prints its URL.
import { directoryStore, serveWitness } from '@x/log/node';

const { PLACE, WITNESS_KEY, LOG_KEY } = process.env;
// Never outlive the test.
process.stdin.on('end', () => process.exit(1)).resume();

async function openStore() {
  if (!PLACE.startsWith('postgres://')) return directoryStore(PLACE);
  const { default: pg } = await import('pg');
  // The session asks for commits that a crash loses. The store must overrule it.
  const pool = new pg.Pool({ connectionString: PLACE, options: '-c synchronous_commit=off' }).on('error', () => {});
  return (await import('@x/log/postgres')).postgresStore(pool, 'witness');
}

const options = { privateKeys: [WITNESS_KEY], logs: [{ verifierKey: LOG_KEY }], port: 0 };
console.log((await serveWitness(await openStore(), options)).url);
