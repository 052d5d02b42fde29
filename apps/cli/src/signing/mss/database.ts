// Finds the keys' context in a file from keygen or in a .partkey.
import { signerContext } from '@x/codec/mss';
import { MerkleError } from '@x/hash';
import type { Secrets, SignerContext } from '@x/mss';
import { persist, readContext } from '@x/mss/sqlite';
import { fileError } from '../../io/file-error.js';
import { type Connection, creating, reading, writing } from './connection.js';

export interface KeyDatabase {
  db: Connection;
  context: SignerContext;
  isPartkey: boolean;
}

/** A view or a computed column could run for ever. In `temp`, no view of the file can stand in for the pragma. */
const HAS_STORED_CONTEXT = `SELECT 1 FROM sqlite_master AS entry, temp.pragma_table_xinfo(entry.name, 'main') AS field
  WHERE entry.type = 'table' AND entry.name = 'ParticipationAccount' AND field.name = 'stateProof' AND NOT field.hidden`;

function partkeyContext(db: Connection): SignerContext | undefined {
  if (db.prepare(HAS_STORED_CONTEXT).all().length === 0) return undefined;
  const rows = db.prepare('SELECT hex(stateProof) AS hex FROM ParticipationAccount LIMIT 1').all() as { hex: string }[];
  return rows[0]?.hex ? signerContext.unmarshal(Buffer.from(rows[0].hex, 'hex')) : undefined;
}

export async function withKeys<Result>(
  path: string,
  access: 'read' | 'write',
  work: (keys: KeyDatabase) => Result,
): Promise<Result> {
  function withContext(db: Connection): Result {
    const ours = readContext(db);
    const context = ours ?? partkeyContext(db);
    if (context) return work({ db, context, isPartkey: !ours });
    throw new MerkleError('bad-file', `${path} is neither a key from "merkle keygen" nor a .partkey with such keys.`);
  }
  try {
    return await (access === 'write' ? writing : reading)(path, withContext);
  } catch (error) {
    const explained = fileError(access, path, error);
    if (explained instanceof MerkleError) throw explained;
    throw new MerkleError(`cannot-${access}`, `Cannot ${access} the keys in ${path}: ${(error as Error).message}.`);
  }
}

export function writeKeys(draft: string, secrets: Secrets): Promise<void> {
  return creating(draft, (db: Connection): void => persist(db, secrets));
}
