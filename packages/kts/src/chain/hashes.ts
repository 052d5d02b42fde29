// Every hash of the chain scheme. docs/chain-signatures.md specifies the bytes.
import { concatBytes, sha256 } from '@x/hash';
import { advanceChains } from '@x/hash/chains';
import { toBytes } from '@x/hash/internal';
import type { PublicKey, Signature } from './types.js';

export const NONCE_SIZE = 16;
export const HASH_SIZE = 32;
export const CHAINS = 34;
export const TERMS_SIZE = 20;
const ID_SIZE = 16;
const LAST_DIGIT = 255;
const LABEL = 'merkle-kts chain 1';

// These stand where a Winternitz step has the number of its chain, so no two kinds of hash share an input.
const START = 0xff00;
const SLOT_KEY = 0xff01;
const LINK = 0xff02;
const MESSAGE = 0xff03;
const LAST_SECRET = 0xff04;
const NONCE = 0xff05;
const KEY_ID = 0xff06;

export type Terms = Pick<PublicKey, 'uses' | 'schedule'>;

function prefixOf(id: Uint8Array, slot: number): Uint8Array {
  const prefix = new Uint8Array(ID_SIZE + 4);
  prefix.set(id);
  new DataView(prefix.buffer).setUint32(ID_SIZE, slot);
  return prefix;
}

function headerOf(id: Uint8Array, slot: number, kind: number): Uint8Array {
  return concatBytes(prefixOf(id, slot), Uint8Array.of(kind >> 8, kind & 255));
}

function hashAs(kind: number, id: Uint8Array, slot: number, ...parts: Uint8Array[]): Uint8Array {
  const input = concatBytes(headerOf(id, slot, kind), ...parts);
  const digest = sha256.digest(input);
  input.fill(0);
  return digest;
}

/** An interval of 0 stands for no schedule. */
export function encodeTerms({ uses, schedule }: Terms): Uint8Array {
  const view = new DataView(new ArrayBuffer(TERMS_SIZE));
  view.setUint32(0, uses);
  view.setBigUint64(4, BigInt(schedule?.start ?? 0));
  view.setBigUint64(12, BigInt(schedule?.interval ?? 0));
  return new Uint8Array(view.buffer);
}

export function decodeTerms(bytes: Uint8Array): Terms {
  const view = new DataView(bytes.buffer, bytes.byteOffset, TERMS_SIZE);
  const uses = view.getUint32(0);
  const schedule = { start: Number(view.getBigUint64(4)), interval: Number(view.getBigUint64(12)) };
  return schedule.interval === 0 ? { uses } : { uses, schedule };
}

function hashWithTerms(kind: number, terms: Terms, value: Uint8Array): Uint8Array {
  return hashAs(kind, new Uint8Array(ID_SIZE), 0, toBytes(LABEL), encodeTerms(terms), value);
}

export function nonceOf(terms: Terms, seed: Uint8Array): Uint8Array {
  return hashWithTerms(NONCE, terms, seed).slice(0, NONCE_SIZE);
}

/** Verifiers work the id out for themselves, so under other terms every hash of the key is different. */
export function keyIdOf(terms: Terms, nonce: Uint8Array): Uint8Array {
  return hashWithTerms(KEY_ID, terms, nonce).slice(0, ID_SIZE);
}

export function lastSecretOf(id: Uint8Array, uses: number, seed: Uint8Array): Uint8Array {
  return hashAs(LAST_SECRET, id, uses - 1, seed);
}

/** What a verifier holds while it waits for slot `next`. */
export function linkOf(id: Uint8Array, next: number, slotKey: Uint8Array): Uint8Array {
  return hashAs(LINK, id, next, slotKey);
}

/** The bytes of the message's digest, then a checksum that falls whenever they rise. */
function digitsOf(id: Uint8Array, slot: number, salt: Uint8Array, message: Uint8Array): Uint8Array {
  const digest = sha256
    .create()
    .update(headerOf(id, slot, MESSAGE))
    .update(salt)
    .update(message)
    .digest();
  const checksum = digest.reduce((sum, digit) => sum + LAST_DIGIT - digit, 0);
  return concatBytes(digest, Uint8Array.of(checksum >> 8, checksum & 255));
}

function startsOf(id: Uint8Array, slot: number, secret: Uint8Array): Uint8Array {
  const valueSize = 1 + HASH_SIZE;
  const data = new Uint8Array(CHAINS * valueSize);
  for (let chain = 0; chain < CHAINS; chain++) {
    data[chain * valueSize] = chain;
    data.set(secret, chain * valueSize + 1);
  }
  const starts = sha256.digestMany({ data, valueSize }, headerOf(id, slot, START));
  data.fill(0);
  return starts;
}

/** Takes the chains to their ends, and wipes them: they give the secret of the slot before. */
function finishChains(id: Uint8Array, slot: number, values: Uint8Array, from: Uint8Array): Uint8Array {
  advanceChains(prefixOf(id, slot), values, from, new Uint8Array(CHAINS).fill(LAST_DIGIT));
  const slotKey = hashAs(SLOT_KEY, id, slot, values);
  values.fill(0);
  return slotKey;
}

/** A slot's one-time public key, which is also the secret of the slot before it. Costs 8,705 hashes. */
export function slotKeyOf(id: Uint8Array, slot: number, secret: Uint8Array): Uint8Array {
  return finishChains(id, slot, startsOf(id, slot, secret), new Uint8Array(CHAINS));
}

export function signSlot(
  id: Uint8Array,
  secret: Uint8Array,
  message: Uint8Array,
  { slot, salt }: Omit<Signature, 'values'>,
): Signature {
  const values = startsOf(id, slot, secret);
  advanceChains(prefixOf(id, slot), values, new Uint8Array(CHAINS), digitsOf(id, slot, salt, message));
  return { slot, salt, values };
}

/** The slot key under which this would be a signature of the message. */
export function recoverSlotKey(id: Uint8Array, message: Uint8Array, { slot, salt, values }: Signature): Uint8Array {
  return finishChains(id, slot, new Uint8Array(values), digitsOf(id, slot, salt, message));
}
