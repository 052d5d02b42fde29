// What the command shares for reading files that are not lists. It loads no reader of lists.
export { openSource } from './files/file.js';
export { fileError, isDirectory, type Stats, statIfThere, statOf } from './files/system.js';
export { type Blocks, pastLimit, peek, readAll, type Source } from './source/source.js';
