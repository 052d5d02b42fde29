// The parameters of Algorand's deterministic Falcon-1024.

/** Polynomials are taken mod x^N + 1. */
export const N = 1024;
export const Q = 12289;
/** The most that the squares of a signature's two halves may add up to. */
export const SIGNATURE_NORM_BOUND = 70_265_242;
/** The salt version of every signature made here. */
export const SALT_VERSION = 0;

export const PUBLIC_KEY_SIZE = 1793;
export const SECRET_KEY_SIZE = 2305;
export const MAX_SIGNATURE_SIZE = 1423;
