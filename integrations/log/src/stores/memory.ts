import { isSameFile, type LogFile, type LogStore } from './store.js';

/** A log that lasts as long as this object: for tests, and for a key that is thrown away with it. */
export function memoryStore(): LogStore {
  /** Files by folder, so that removing a folder does not visit the whole log. */
  const folders = new Map<string, Map<string, Uint8Array>>();
  const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
  const get = (path: string): Uint8Array | undefined => folders.get(folderOf(path))?.get(path);

  function set([path, bytes]: LogFile): void {
    const folder = folderOf(path);
    folders.set(folder, (folders.get(folder) ?? new Map()).set(path, new Uint8Array(bytes)));
  }

  return {
    read: async (path) => get(path)?.slice(),
    write: async (files) => files.forEach(set),
    async swap(path: string, expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      if (!isSameFile(get(path), expected)) return false;
      set([path, next]);
      return true;
    },
    list: async (folder) => [...(folders.get(folder)?.keys() ?? [])].map((path) => path.slice(folder.length + 1)),
    async remove(path: string): Promise<void> {
      folders.delete(path);
      folders.get(folderOf(path))?.delete(path);
    },
  };
}
