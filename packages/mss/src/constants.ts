/** Names Falcon-1024 under Sumhash512 in each leaf and fixed-length signature. */
export const PRIMITIVES_ID = 0;
/** Algorand's number for Sumhash512. */
export const HASH_TYPE = 1;
/** The name by which `createHash` of @x/hash knows the tree's hash. */
export const HASH_NAME = 'sumhash512';
export const COMMITMENT_SIZE = 64;
/** The rounds that one key serves on Algorand's public networks. */
export const DEFAULT_KEY_LIFETIME = 256n;
/** Algorand's encodings hold no deeper tree. */
export const MAX_DEPTH = 16;
export const MAX_KEYS = 65_536;
