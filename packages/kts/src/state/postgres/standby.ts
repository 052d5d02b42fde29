// A commit whose wait for a synchronous standby is cancelled still succeeds, with only a warning. A failover undoes it.
// Behind a pooler, any two statements may reach different servers, so each answer must say which server gave it.
import { MerkleError } from '@x/hash';
import {
  type HearingClient,
  hearsNotices,
  type Notice,
  type PostgresClient,
  pause,
  type Row,
  rowsOf,
} from './client.js';

const POLL_MS = 20;
const MAX_POLLS = 50;

export const STANDBY_NAMES = `current_setting('synchronous_standby_names')`;

/**
 * One run of one server, on one timeline. Transaction IDs and WAL positions mean nothing on another. Hosts that
 * replicate by other means may lack the WAL functions, and have no standby names.
 */
export const SERVER = `(SELECT concat(extract(epoch FROM pg_postmaster_start_time())::numeric, ' ',
  CASE WHEN ${STANDBY_NAMES} <> '' AND NOT pg_is_in_recovery() THEN left(pg_walfile_name(pg_current_wal_lsn()), 8) END))`;

/** What became of the transaction $1, or NULL from any server but $2. */
export const STATUS = `CASE WHEN ${SERVER} = $2 THEN txid_status($1::bigint) END`;

const SETTINGS = `SELECT ${STANDBY_NAMES} AS names, pg_has_role('pg_read_all_stats', 'USAGE')::text AS sees_standbys`;
const CAUGHT_UP = `SELECT lsn::text,
  (SELECT count(*) FROM pg_stat_replication WHERE sync_state IN ('sync', 'quorum') AND flush_lsn >= lsn)::text AS standbys
  FROM coalesce($3::pg_lsn, pg_current_wal_flush_lsn()) AS lsn WHERE ${STATUS} = 'committed'`;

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
async function haveCaughtUp(connection: PostgresClient, { transaction, server, names }: Row): Promise<boolean> {
  if (!names) return true;
  // `a, b` asks for one standby; `2 (a, b)`, `FIRST 2 (a, b)` and `ANY 2 (a, b)` ask for two.
  const needed = Number(/^(?:(?:any|first)\s+)?(\d+)\s*\(/i.exec(String(names).trim())?.[1] ?? 1);
  let position: unknown = null;
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    const [found] = await rowsOf(connection, CAUGHT_UP, [transaction, server, position]);
    if (!found) return false;
    if (Number(found.standbys) >= needed) return true;
    position = found.lsn;
    await pause(POLL_MS);
  }
  return false;
}

/** Call before a commit. The function that it returns tells, from the commit's own row, whether the standbys have it. */
export async function watchStandbys(connection: PostgresClient): Promise<(commit: Row) => Promise<boolean>> {
  if (hearsNotices(connection)) {
    const waits = cancelledWaitsOn(connection);
    const before = waits.count;
    return async () => waits.count === before;
  }
  const [{ names, sees_standbys: seesStandbys }] = await rowsOf(connection, SETTINGS);
  if (names && String(seesStandbys) !== 'true') {
    throw new MerkleError(
      'unsafe-store',
      "This client hides the server's warning that a commit missed its standby. Pass pg's own client or pool, or grant the role pg_read_all_stats.",
    );
  }
  return (commit) => haveCaughtUp(connection, commit);
}
