export { MerkleError } from '@x/hash';
export type { Database } from './sqlite/database.js';
export { deleteKeysBefore } from './sqlite/delete.js';
export { keyRounds, loadSigner, persist, readContext, restore } from './sqlite/store.js';
