// go-algorand's table of keys.

import { concatBytes, equalBytes, MerkleError } from '@x/hash';
import { ifNumber } from '@x/hash/internal';
import { MAX_KEYS } from '../constants.js';
import { PUBLIC_KEY_SIZE, SECRET_KEY_SIZE } from '../falcon/constants.js';
import { mismatchError } from '../falcon/key-check.js';
import type { KeyPair } from '../falcon/keygen/key-pair.js';
import { indexOfKeyRound, type Schedule } from '../rounds.js';
import type { KeyRoundPair } from '../types.js';
import { blobOf, type Database, digitsOf, prepare, query, type Row } from './database.js';
import { hasTable, type Table } from './tables.js';

/** A node's registry has a table of this name too, with the keys of all its accounts under (pk, round). */
export const KEY_TABLE: Table = { name: 'StateProofKeys', columns: ['id', 'round', 'key'] };
const SCHEMA_TABLE: Table = { name: 'schema', columns: ['tablename', 'version'], allowsMore: true };
const SCHEMA_NAME = 'merklesignaturescheme';
const SCHEMA_VERSION = '1';
/** SQLite's integers are signed. */
export const LAST_STORABLE_ROUND = 0x7fff_ffff_ffff_ffffn;

// A key is the msgpack map { pk, sk }. Both have fixed sizes, so the bytes before each are fixed too.
const BEFORE_PUBLIC = /* @__PURE__ */ Uint8Array.of(0x82, 0xa2, 0x70, 0x6b, 0xc5, 0x07, 0x01);
const BEFORE_SECRET = /* @__PURE__ */ Uint8Array.of(0xa2, 0x73, 0x6b, 0xc5, 0x09, 0x01);

/** Views of the blob. */
function decodeKey(blob: Uint8Array, round: bigint): KeyPair {
  const publicEnd = BEFORE_PUBLIC.length + PUBLIC_KEY_SIZE;
  const secretStart = publicEnd + BEFORE_SECRET.length;
  const isFramed =
    blob.length === secretStart + SECRET_KEY_SIZE &&
    equalBytes(blob.subarray(0, BEFORE_PUBLIC.length), BEFORE_PUBLIC) &&
    equalBytes(blob.subarray(publicEnd, secretStart), BEFORE_SECRET);
  if (!isFramed) throw mismatchError(round, 'is not an encoded Falcon key');
  return { publicKey: blob.subarray(BEFORE_PUBLIC.length, publicEnd), secretKey: blob.subarray(secretStart) };
}

export function unsupportedVersion(table: string, version: unknown): MerkleError {
  const found = /^\d{1,20}$/.test(String(version)) ? `version ${version}` : 'no valid version';
  return new MerkleError('unsupported-version', `The table ${table} has ${found}, and this @x/mss reads version 1.`, {
    details: { table, version: ifNumber(version) },
  });
}

export function hasKeyTable(db: Database): boolean {
  const sql = `SELECT ${digitsOf('version')} AS version FROM main.schema WHERE tablename = ? LIMIT 1`;
  const [row] = hasTable(db, SCHEMA_TABLE) ? query(db, sql, SCHEMA_NAME) : [];
  if (row && row.version !== SCHEMA_VERSION) throw unsupportedVersion('StateProofKeys', row.version);
  return hasTable(db, KEY_TABLE);
}

export function requireKeyTable(db: Database): void {
  if (hasKeyTable(db)) return;
  throw new MerkleError(
    'no-keys',
    'This database has no table StateProofKeys. Open a key file, or persist keys first.',
  );
}

function roundOf({ digits }: Row): bigint {
  if (typeof digits === 'string' && /^\d{1,19}$/.test(digits)) return BigInt(digits);
  throw new MerkleError(
    'key-mismatch',
    'A row of StateProofKeys has no valid round. Use an undamaged copy of the file.',
  );
}

function selectRows(db: Database, columns: string, filter = ''): Row[] {
  const rows = query(
    db,
    `SELECT ${digitsOf('round')} AS digits ${columns} FROM main.StateProofKeys ${filter} ORDER BY round LIMIT ${MAX_KEYS + 1}`,
  );
  if (rows.length <= MAX_KEYS) return rows;
  for (const row of rows) blobOf(row.blob).fill(0);
  throw new MerkleError('too-many-keys', `StateProofKeys has more than the ${MAX_KEYS} keys of one commitment.`, {
    details: { limit: Number(MAX_KEYS) },
  });
}

export function readRounds(db: Database): bigint[] {
  return selectRows(db, '').map(roundOf);
}

/** Lends `use` all the keys, or that of one key round, and zeroes them afterwards. */
export function withKeys<Result>(
  db: Database,
  only: bigint | undefined,
  use: (keys: KeyRoundPair[]) => Result,
): Result {
  const rows = selectRows(db, ', CAST(key AS BLOB) AS blob', only === undefined ? '' : `WHERE round = ${only}`);
  try {
    return use(rows.map((row) => ({ round: roundOf(row), key: decodeKey(blobOf(row.blob), roundOf(row)) })));
  } finally {
    for (const row of rows) blobOf(row.blob).fill(0);
  }
}

/** Zeroes keys where they lie. A function such as zeroblob() would make SQLite save their pages in a temporary file. */
export function blankKeysUpTo(db: Database, last: bigint): void {
  const update = prepare(db, 'UPDATE OR FAIL main.StateProofKeys SET key = ? WHERE round <= CAST(? AS INTEGER)');
  update.run(
    new Uint8Array(BEFORE_PUBLIC.length + PUBLIC_KEY_SIZE + BEFORE_SECRET.length + SECRET_KEY_SIZE),
    String(last),
  );
}

export function writeKeys(db: Database, schedule: Schedule, keys: KeyRoundPair[]): void {
  db.exec(`
    CREATE TABLE IF NOT EXISTS main.schema (tablename TEXT PRIMARY KEY, version INTEGER);
    CREATE TABLE IF NOT EXISTS main.StateProofKeys (id INTEGER PRIMARY KEY, round INTEGER, key BLOB);
    CREATE UNIQUE INDEX IF NOT EXISTS main.roundIdx ON StateProofKeys (round);
    INSERT OR REPLACE INTO main.schema (tablename, version) VALUES ('${SCHEMA_NAME}', ${SCHEMA_VERSION});
  `);
  const insert = prepare(
    db,
    'INSERT INTO main.StateProofKeys (id, round, key) VALUES (CAST(? AS INTEGER), CAST(? AS INTEGER), ?)',
  );
  for (const { round, key } of keys) {
    const blob = concatBytes(BEFORE_PUBLIC, key.publicKey, BEFORE_SECRET, key.secretKey);
    try {
      insert.run(String(indexOfKeyRound(schedule, round)), String(round), blob);
    } finally {
      blob.fill(0);
    }
  }
}
