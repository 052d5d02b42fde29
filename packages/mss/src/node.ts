export { type KeyFile, type KeyFileOptions, withKeyFile } from './sqlite/key-file.js';
