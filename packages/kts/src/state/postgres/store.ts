import { fromHex, MerkleError } from '@x/hash';
import { checkSwap, type StateStore } from '../store.js';
import type { PostgresClient } from './client.js';
import { STANDBY_NAMES } from './standby.js';
import { durableTable, type PostgresOptions } from './table.js';

const TABLE = 'merkle_kts_state';
const COLUMNS = 'name text PRIMARY KEY, state bytea NOT NULL';
const KEY_NAME = /^[^\0\p{Surrogate}]{1,255}$/u;

// Asked for as text, since pg's `binary: true` mangles a bytea.
const SELECT = `SELECT encode(state, 'hex') AS state, ${STANDBY_NAMES} AS names FROM ${TABLE} WHERE name = $1`;
const INSERT = `INSERT INTO ${TABLE} (name, state) VALUES ($1, $2) ON CONFLICT (name) DO NOTHING`;
const UPDATE = `UPDATE ${TABLE} SET state = $2 WHERE name = $1 AND state = $3`;

/** Keeps the state in one row of the table `merkle_kts_state`, which the first swap creates. */
export function postgresStore(client: PostgresClient, keyName: string): StateStore;
/** The same, for a server that needs an exception from the checks. */
export function postgresStore(client: PostgresClient, keyName: string, options?: PostgresOptions): StateStore;
export function postgresStore(client: PostgresClient, keyName: string, options?: PostgresOptions): StateStore {
  const table = durableTable(client, { name: TABLE, columns: COLUMNS }, options);
  if (typeof keyName !== 'string' || !KEY_NAME.test(keyName)) {
    throw new MerkleError('invalid-key-name', "A key's name is a string of 1 to 255 Unicode characters, without NUL.");
  }
  let hasStandbys = false;
  return {
    mayUndoLoad: () => hasStandbys,
    async load(): Promise<Uint8Array | undefined> {
      if (!(await table.check())) return undefined;
      const [row] = await table.query(SELECT, [keyName]);
      hasStandbys = Boolean(row?.names);
      return row && fromHex(String(row.state));
    },
    async swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      checkSwap(expected, next);
      const states = (expected ? [next, expected] : [next]).map((state) => new Uint8Array(state));
      try {
        if (!(await table.check())) {
          if (expected) return false;
          await table.create();
        }
        return await table.commit(expected ? UPDATE : INSERT, [keyName, ...states]);
      } finally {
        for (const state of states) state.fill(0);
      }
    },
  };
}
