// What the commands ask of a signature scheme. Each scheme's folder has an `entry.ts` and a `scheme.ts` to answer.
import type { Codec } from '@x/codec';
import type { Job } from '@x/hash';
import type { Facts } from '../../io/terminal.js';
import type { MessageOptions } from './message.js';

export type SchemeCommand = 'keygen' | 'sign' | 'verify-signature';

/** A flag that not every scheme takes. Schemes may share one, if they give it the same `usage` and `parse`. */
export interface SchemeFlag {
  /** Such as `--uses <n>`. */
  usage: string;
  help: string;
  commands: SchemeCommand[];
  parse?(text: string): unknown;
  /** Set if it stands in place of the message. */
  replacesMessage?: true;
}

/** What is known of a scheme before its code is loaded. Every run reads this, so it must import little. */
export interface SchemeEntry {
  flags: SchemeFlag[];
  /** The flags of a usual `keygen`, for the help. */
  keygenExample: string;
  /** Whether signing uses up a part of the key, so that a signature cannot be made again. */
  isStateful: boolean;
  /** Set if a signature can be forged for a verifier that keeps no state. */
  provesNothingAlone?: true;
  /** Endings of the files that its storage keeps beside a key. */
  companions: string[];
  load(): Promise<SignatureScheme>;
}

export interface DeleteOptions {
  before: bigint;
  force?: boolean;
}

export interface Split {
  /** The secret content of the standby's key file. */
  state: Uint8Array;
  /** The uses that the key keeps. */
  remaining: number;
}

export interface Trial {
  /** The verdict only explains another, so nothing may be recorded. */
  isTrial?: boolean;
}

/** `Flags` has the values of the entry's flags. */
export interface SignatureScheme<PublicKey = unknown, Signature = unknown, Message = unknown, Flags = object> {
  publicKey: Codec<PublicKey>;
  signature: Codec<Signature>;
  /** Set if public keys and signatures are a standard's bytes, which files may hold as they are. */
  standardForms?: { toPem(publicKey: Uint8Array): string; fromPem(text: string): Uint8Array };
  /** Fills the empty, private file at `path`, which is then given another name. */
  generate(path: string, flags: Flags, job: Job): Promise<PublicKey>;
  /** Changes no file. The facts hold no secret. */
  readKey(path: string): Promise<{ publicKey: PublicKey; facts: Facts }>;
  readMessage(options: MessageOptions & Flags): Promise<Message>;
  sign(path: string, message: Message, flags: Flags): Promise<Signature>;
  verify(publicKey: PublicKey, message: Message, signature: Signature, flags: Flags & Trial): Promise<Verdict>;
  /** Takes uses from the key at `path`, for good. */
  split?(path: string, uses: number): Promise<Split>;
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
