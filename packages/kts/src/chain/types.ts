/** Slot `i` lasts from `start + i × interval` until the next begins. Both are whole milliseconds. */
export interface Schedule {
  /** Since the epoch. */
  start: number;
  interval: number;
}

export interface PublicKey {
  /** 16 bytes that, with `uses` and `schedule`, give the key id that goes into every hash. */
  nonce: Uint8Array;
  /** 32 bytes: where the chain ends and a verifier begins. */
  anchor: Uint8Array;
  uses: number;
  schedule?: Schedule;
}

export interface Signature {
  slot: number;
  /** 32 random bytes, hashed with the message. */
  salt: Uint8Array;
  /** One value of 32 bytes for each of the 34 Winternitz chains, end to end. */
  values: Uint8Array;
}

/** How far a verifier has come. It is no secret, but whoever can change it decides what verifies. */
export interface Position {
  /** The first slot that is still acceptable. */
  next: number;
  /** 32 bytes that the next signature must lead to. */
  link: Uint8Array;
}

/** Why a verifier refuses. Only `mismatch` comes of hashing, so no other reason says that a signature is genuine. */
export type Refusal =
  | { reason: 'malformed' | 'no-such-slot' | 'broken-clock' | 'mismatch' }
  | { reason: 'slot-passed' | 'out-of-order'; next: number }
  | { reason: 'too-early'; from: number }
  | { reason: 'too-late'; until: number }
  | { reason: 'too-far-ahead'; skipped: number; maxSkip: number };

export type Verdict = { valid: true; position: Position } | ({ valid: false } & Refusal);

/** Gives milliseconds since the epoch. */
export type Clock = () => number;
