export { loadTreeFile, storeTreeFile } from './iota/tree-file.js';
export { fileStore } from './state/file-store.js';
