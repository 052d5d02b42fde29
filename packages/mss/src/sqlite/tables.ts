// Checks a table before any statement touches it. A file's own views, triggers and computed columns are programs: they
// can run for ever, or copy a key.
import { MerkleError } from '@x/hash';
import { type Database, query } from './database.js';

export interface Table {
  name: string;
  columns: string[];
  /** Whether it may have other columns too. */
  allowsMore?: boolean;
}

function refuse(table: Table, cause: string): never {
  throw new MerkleError(
    'unexpected-table',
    `${table.name} in this database is not the table of a key file: ${cause}. Open a key file or a .partkey.`,
    { details: { table: table.name, reason: cause } },
  );
}

/**
 * Names from the file are compared in SQL, since libsql ends the process on text that is not UTF-8. Pragmas are taken
 * from `temp`, where no view of the file can stand in for them.
 */
function exists(db: Database, source: string, ...parameters: string[]): boolean {
  return query(db, `SELECT 1 FROM ${source} LIMIT 1`, ...parameters).length > 0;
}

/** SQLite reads its catalogue in any case and up to the first NUL, and so does LIKE on lower(). */
function hasEntry(db: Database, type: 'table' | 'view' | 'trigger', { name }: Table): boolean {
  return exists(db, 'main.sqlite_master WHERE lower(type) LIKE ? AND lower(tbl_name) LIKE ?', type, name.toLowerCase());
}

function hasColumns(db: Database, { name, columns, allowsMore }: Table): boolean {
  const hasColumn = (test: string): boolean => exists(db, `temp.pragma_table_xinfo(?, 'main') WHERE ${test}`, name);
  if (hasColumn('hidden') || (!allowsMore && hasColumn(`cid >= ${columns.length}`))) return false;
  return columns.every((column) => hasColumn(`name = '${column}' COLLATE NOCASE`));
}

/** Throws if something else has the table's name. */
export function hasTable(db: Database, table: Table): boolean {
  if (hasEntry(db, 'view', table)) refuse(table, 'it is a view');
  if (!hasEntry(db, 'table', table)) return false;
  if (hasEntry(db, 'trigger', table)) refuse(table, 'it has a trigger');
  if (!hasColumns(db, table)) refuse(table, `its columns should be (${table.columns.join(', ')})`);
  return true;
}

/** Refuses what would keep copies of the `secret` column, or make a deletion reach other tables. */
export function checkErasable(db: Database, table: Table, secret: string): void {
  // An expression has no name.
  const copies = `temp.pragma_index_list(?, 'main') AS list, temp.pragma_index_info(list.name, 'main') AS part
    WHERE part.name IS NULL OR part.name = ? COLLATE NOCASE`;
  if (exists(db, copies, table.name, secret)) refuse(table, 'an index may hold copies of its keys');
  const references = `main.sqlite_master AS entry, temp.pragma_foreign_key_list(entry.name, 'main') AS link
    WHERE link."table" = ? COLLATE NOCASE`;
  if (exists(db, references, table.name)) refuse(table, 'a foreign key refers to it');
}
