export { fileStore } from './file-store.js';
export { loadTreeFile, storeTreeFile } from './iota-tree-file.js';
