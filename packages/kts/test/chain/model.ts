// The scheme as docs/chain-signatures.md specifies it, one hash at a time. It shares no code with src/.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, range, utf8 } from '../../../../presets/testing.js';

const be = (size, value) => Uint8Array.from(range(size), (at) => Math.floor(value / 256 ** (size - 1 - at)) % 256);
const hash = (id, slot, kind, ...parts) => sha256(concat(id, be(4, slot), be(2, kind), ...parts));

function derive(kind, { uses, schedule }, value) {
  const terms = concat(be(4, uses), be(8, schedule?.start ?? 0), be(8, schedule?.interval ?? 0));
  return hash(new Uint8Array(16), 0, kind, utf8('merkle-kts chain 1'), terms, value).slice(0, 16);
}

const idOf = (publicKey) => derive(0xff06, publicKey, publicKey.nonce);

function walk(id, slot, chain, value, from, to) {
  const input = concat(id, be(4, slot), be(2, chain), new Uint8Array(1), value);
  for (let step = from; step < to; step++) {
    input[22] = step;
    input.set(sha256(input), 23);
  }
  return input.slice(23);
}

function digitsOf(id, slot, salt, message) {
  const digest = [...hash(id, slot, 0xff03, salt, utf8(message))];
  return [...digest, ...be(2, 32 * 255 - digest.reduce((sum, digit) => sum + digit))];
}

function valuesOf(id, slot, secret, digits) {
  const start = (chain) => hash(id, slot, 0xff00, be(1, chain), secret);
  return concat(...digits.map((digit, chain) => walk(id, slot, chain, start(chain), 0, digit)));
}

const earlierSecret = (id, slot, secret) => hash(id, slot, 0xff01, valuesOf(id, slot, secret, Array(34).fill(255)));

function signWith(id, slot, secret, salt, message) {
  return { slot, salt, values: valuesOf(id, slot, secret, digitsOf(id, slot, salt, message)) };
}

export function modelKey(terms, seed) {
  const nonce = derive(0xff05, terms, seed);
  const id = idOf({ ...terms, nonce });
  // The key of slot i is at i, and its secret at i + 1.
  const chain = [hash(id, terms.uses - 1, 0xff04, seed)];
  for (let slot = terms.uses - 1; slot >= 0; slot--) chain.unshift(earlierSecret(id, slot, chain[0]));
  return {
    publicKey: { nonce, anchor: hash(id, 0, 0xff02, chain[0]), ...terms },
    sign: (slot, salt, message) => signWith(id, slot, chain[slot + 1], salt, message),
    positionAfter: (slot) => ({ next: slot + 1, link: hash(id, slot + 1, 0xff02, chain[slot]) }),
  };
}

/** Signs for the slot before, from public data alone. */
export function forge(publicKey, message, { slot, salt, values }, forgedMessage) {
  const id = idOf(publicKey);
  const ends = digitsOf(id, slot, salt, message).map((digit, chain) =>
    walk(id, slot, chain, values.slice(32 * chain, 32 * chain + 32), digit, 255),
  );
  return signWith(id, slot - 1, hash(id, slot, 0xff01, ...ends), salt, forgedMessage);
}
