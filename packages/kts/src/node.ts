export { loadTreeFile, storeTreeFile } from './iota/tree-file.js';
export { fileStore } from './state/file-store.js';
export type { FileContents, FileOptions } from './state/files/draft.js';
export { type FlushOptions, flushFolder, makeFolder } from './state/files/folder.js';
export { realPath } from './state/files/real-path.js';
export { replaceFileIf } from './state/files/replace-if.js';
export { createFile, rehearseReplacement, replaceFile } from './state/files/write.js';
