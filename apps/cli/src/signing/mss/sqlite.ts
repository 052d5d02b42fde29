// SQLite is a native, optional dependency. Only key files need it, so nothing else may import it.
import { MerkleError } from '@x/hash';
import type Database from 'libsql';

export async function loadSqlite(): Promise<typeof Database> {
  try {
    return (await import('libsql')).default;
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const problem = `mss key files need the package libsql, which does not load on this ${process.platform}-${process.arch} system`;
    const remedy = 'Install merkle with its optional dependencies, or use the key where libsql has a binary';
    throw new MerkleError('no-sqlite', `${problem} (${cause}). ${remedy}.`);
  }
}
