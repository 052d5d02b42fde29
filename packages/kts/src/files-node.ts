// Apart from node.ts, so that a program that only writes files loads no signature scheme.
export type { FileContents, FileOptions } from './state/files/draft.js';
export { type FlushOptions, flushFolder, makeFolder } from './state/files/folder.js';
export { realPath } from './state/files/real-path.js';
export { replaceFileIf } from './state/files/replace-if.js';
export {
  createFile,
  type ManyFilesOptions,
  rehearseReplacement,
  replaceFile,
  replaceFiles,
} from './state/files/write.js';
