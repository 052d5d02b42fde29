// Our table for the context, which go-algorand stores elsewhere. It has one row: the rounds, the leaves and the root.
import { equalBytes } from '@x/hash';
import { buildLevels, type Levels, rootOf } from '@x/hash/merkle';
import { gatherLeaves, keyScheme, leafAt, refuseContext, toContext } from '../commitment.js';
import { COMMITMENT_SIZE } from '../constants.js';
import { type Schedule, scheduleOf } from '../rounds.js';
import type { SignerContext } from '../types.js';
import { blobOf, type Database, digitsOf, prepare, query } from './database.js';
import { unsupportedVersion } from './keys.js';
import { hasTable, type Table } from './tables.js';

const CONTEXT_TABLE = 'MerkleSignatureContext';
const VERSION = '1';
/** Every version has this column, so that a later one is named as such. */
const ANY_VERSION: Table = { name: CONTEXT_TABLE, columns: ['version'], allowsMore: true };
const THIS_VERSION: Table = {
  name: CONTEXT_TABLE,
  columns: ['version', 'firstValid', 'keyLifetime', 'commitment', 'leaves'],
};

export function hasContextTable(db: Database): boolean {
  if (!hasTable(db, ANY_VERSION)) return false;
  const [row] = query(db, `SELECT ${digitsOf('version')} AS version FROM main.${CONTEXT_TABLE} LIMIT 1`);
  if (row && row.version !== VERSION) throw unsupportedVersion(CONTEXT_TABLE, row.version);
  return hasTable(db, THIS_VERSION);
}

export function writeContext(db: Database, { firstValid, keyLifetime }: Schedule, tree: Levels): void {
  // A uint64 may not fit SQLite's integers, so these two are decimal text.
  db.exec(`CREATE TABLE main.${CONTEXT_TABLE} (version INTEGER NOT NULL, firstValid TEXT NOT NULL,
    keyLifetime TEXT NOT NULL, commitment BLOB NOT NULL, leaves BLOB)`);
  const leaves = gatherLeaves(tree.size, (index) => leafAt(tree, index));
  const insert = prepare(db, `INSERT INTO main.${CONTEXT_TABLE} VALUES (${VERSION}, ?, ?, ?, ?)`);
  insert.run(String(firstValid), String(keyLifetime), rootOf(tree), leaves);
}

function decimal(text: unknown): bigint {
  return typeof text === 'string' && /^\d{1,20}$/.test(text) ? BigInt(text) : refuseContext('a number is unreadable');
}

export function storedContext(db: Database): SignerContext | undefined {
  if (!hasContextTable(db)) return undefined;
  const rows = query(
    db,
    `SELECT ${digitsOf('firstValid')} AS firstValid, ${digitsOf('keyLifetime')} AS keyLifetime,
      CAST(commitment AS BLOB) AS commitment, CAST(leaves AS BLOB) AS leaves FROM main.${CONTEXT_TABLE} LIMIT 2`,
  );
  const [row] = rows;
  if (rows.length !== 1) refuseContext(`the table ${CONTEXT_TABLE} must have one row`);
  const leaves = blobOf(row.leaves);
  if (leaves.length % COMMITMENT_SIZE !== 0) refuseContext('its leaves are cut short');
  const schedule = scheduleOf(decimal(row.firstValid), decimal(row.keyLifetime), leaves.length / COMMITMENT_SIZE);
  const tree = buildLevels(keyScheme(), leaves);
  if (!equalBytes(rootOf(tree), blobOf(row.commitment))) refuseContext('its leaves do not lead to its commitment');
  return toContext(schedule, tree);
}
