// The one table of signature schemes. The help reads it too, so a scheme's code is loaded only when it is used.
import type { Codec } from '@x/codec';
import type { Job } from '@x/hash';
import type { Facts } from './terminal.js';

export interface KeyOptions {
  firstValid?: bigint;
  lastValid?: bigint;
  keyLifetime?: bigint;
}

/** What is signed besides the message. A verifier has it from the caller, never from the signature. */
export interface Occasion {
  round?: bigint;
}

export interface DeleteOptions {
  before: bigint;
  force?: boolean;
}

export interface SignatureScheme<PublicKey = unknown, Signature = unknown> {
  publicKey: Codec<PublicKey>;
  signature: Codec<Signature>;
  /** Fills the empty, private file at `path`, which is then given another name. */
  generate(path: string, options: KeyOptions, job: Job): Promise<PublicKey>;
  /** Changes no file. The facts hold no secret. */
  readKey(path: string): Promise<{ publicKey: PublicKey; facts: Facts }>;
  sign(path: string, message: Uint8Array, occasion: Occasion): Promise<Signature>;
  verify(publicKey: PublicKey, message: Uint8Array, signature: Signature, occasion: Occasion): Verdict;
  deleteKeys(path: string, options: DeleteOptions): Promise<Facts>;
  describePublicKey(publicKey: PublicKey): Facts;
  describeSignature(signature: Signature): Facts;
}

export interface Verdict {
  valid: boolean;
  /** What was shown, or why it was not. */
  detail: string;
}

interface SignatureSchemeEntry {
  /** How its key files begin, in Latin-1. */
  keyMark: string;
  /** Endings of the files that its storage keeps beside a key. */
  companions: string[];
  load(): Promise<SignatureScheme>;
}

export const SIGNATURE_SCHEMES: Record<string, SignatureSchemeEntry> = {
  mss: {
    keyMark: 'SQLite format 3\0',
    companions: ['-wal', '-journal'],
    load: async (): Promise<SignatureScheme> => (await import('./mss-scheme.js')).mss,
  },
};
