// The one table of signature schemes. The help reads it too, so a scheme's code is loaded only when it is used.
import type { Codec } from '@x/codec';
import type { Job } from '@x/hash';
import type { Facts } from '../io/terminal.js';
import type { MessageOptions } from './message.js';

export interface KeyOptions {
  firstValid?: bigint;
  lastValid?: bigint;
  keyLifetime?: bigint;
  uses?: number;
  /** In milliseconds, as is `start`. */
  interval?: number;
  start?: number;
  depth?: number;
  securityLevel?: number;
}

/** What is signed besides the message. A verifier has it from the caller, never from the signature. */
export interface Occasion {
  round?: bigint;
}

export interface VerifyOptions extends Occasion {
  state?: string;
  /** In milliseconds. */
  clockError?: number;
  maxSkip?: number;
}

export interface DeleteOptions {
  before: bigint;
  force?: boolean;
}

export interface SignatureScheme<PublicKey = unknown, Signature = unknown, Message = unknown> {
  publicKey: Codec<PublicKey>;
  signature: Codec<Signature>;
  /** Fills the empty, private file at `path`, which is then given another name. */
  generate(path: string, options: KeyOptions, job: Job): Promise<PublicKey>;
  /** Changes no file. The facts hold no secret. */
  readKey(path: string): Promise<{ publicKey: PublicKey; facts: Facts }>;
  readMessage(options: MessageOptions): Promise<Message>;
  sign(path: string, message: Message, occasion: Occasion): Promise<Signature>;
  verify(publicKey: PublicKey, message: Message, signature: Signature, options: VerifyOptions): Promise<Verdict>;
  deleteKeys?(path: string, options: DeleteOptions): Promise<Facts>;
  describePublicKey(publicKey: PublicKey): Facts;
  describeSignature(signature: Signature): Facts;
}

export interface Verdict {
  valid: boolean;
  /** What was shown, or why it was not. */
  detail: string;
  /** What a valid signature leaves open. */
  warning?: string;
}

export type SchemeFlag = keyof KeyOptions | keyof VerifyOptions | 'hashTrytes';

interface SignatureSchemeEntry {
  /** The flags that it takes, of those that not every scheme does. */
  flags: SchemeFlag[];
  /** Whether signing uses up a part of the key, so that a signature cannot be made again. */
  isStateful: boolean;
  /** How its key files begin, in Latin-1. */
  keyMark: string;
  /** Endings of the files that its storage keeps beside a key. */
  companions: string[];
  load(): Promise<SignatureScheme>;
}

export const SIGNATURE_SCHEMES: Record<string, SignatureSchemeEntry> = {
  mss: {
    flags: ['firstValid', 'lastValid', 'keyLifetime', 'round'],
    isStateful: false,
    keyMark: 'SQLite format 3\0',
    companions: ['-wal', '-journal'],
    load: async (): Promise<SignatureScheme> => (await import('./mss-scheme.js')).mss,
  },
  chain: {
    flags: ['uses', 'interval', 'start', 'state', 'clockError', 'maxSkip'],
    isStateful: true,
    keyMark: 'merkle-kts chain',
    companions: [],
    load: async (): Promise<SignatureScheme> => (await import('./chain-scheme.js')).chain,
  },
  iota: {
    flags: ['depth', 'securityLevel', 'hashTrytes'],
    isStateful: true,
    keyMark: 'merkle-kts iota',
    companions: [],
    load: async (): Promise<SignatureScheme> => (await import('./iota-scheme.js')).iota,
  },
};
