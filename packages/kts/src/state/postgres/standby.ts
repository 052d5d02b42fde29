// A commit whose wait for a synchronous standby is cancelled still succeeds, with only a warning. A failover undoes it.
import { MerkleError } from '@x/hash';
import { type HearingClient, hearsNotices, type Notice, type PostgresClient } from './client.js';

const POLL_MS = 20;
const MAX_POLLS = 50;

const SETTINGS = `SELECT current_setting('synchronous_standby_names') AS names,
  pg_has_role('pg_read_all_stats', 'USAGE')::text AS sees_standbys`;
const POSITION = 'SELECT pg_current_wal_flush_lsn()::text AS position';
const CAUGHT_UP = `SELECT count(*)::text AS standbys FROM pg_stat_replication
  WHERE sync_state IN ('sync', 'quorum') AND flush_lsn >= $1::pg_lsn`;

/** One listener for each connection, however many stores share it. */
const cancelledWaits = new WeakMap<HearingClient, { count: number }>();

function cancelledWaitsOn(connection: HearingClient): { count: number } {
  const known = cancelledWaits.get(connection);
  if (known) return known;
  const waits = { count: 0 };
  cancelledWaits.set(connection, waits);
  connection.on('notice', ({ routine, message }: Notice): void => {
    if (routine === 'SyncRepWaitForLSN' || message?.includes('wait for synchronous replication')) waits.count++;
  });
  return waits;
}

/** Others' commits may have moved the position on since ours, so the standbys get a moment to reach it. */
async function haveCaughtUp(connection: PostgresClient, needed: number): Promise<boolean> {
  const [{ position }] = (await connection.query(POSITION)).rows;
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    const [{ standbys }] = (await connection.query(CAUGHT_UP, [position])).rows;
    if (Number(standbys) >= needed) return true;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return false;
}

/** Call before a commit. The function that it gives tells, after the commit, whether the standbys have it. */
export async function watchStandbys(connection: PostgresClient): Promise<() => Promise<boolean>> {
  if (hearsNotices(connection)) {
    const waits = cancelledWaitsOn(connection);
    const before = waits.count;
    return async () => waits.count === before;
  }
  const [{ names, sees_standbys: seesStandbys }] = (await connection.query(SETTINGS)).rows;
  if (!names) return async () => true;
  if (String(seesStandbys) !== 'true') {
    throw new MerkleError(
      'unsafe-store',
      "This client hides the server's warning that a commit missed its standby. Pass pg's own client or pool, or grant the role pg_read_all_stats.",
    );
  }
  // `a, b` asks for one standby; `2 (a, b)`, `FIRST 2 (a, b)` and `ANY 2 (a, b)` ask for two.
  const needed = Number(/^(?:(?:any|first)\s+)?(\d+)\s*\(/i.exec(String(names).trim())?.[1] ?? 1);
  return () => haveCaughtUp(connection, needed);
}
