// Falcon-1024 signatures of the same messages, on one thread. Every call starts from the key's bytes, and keeps nothing.
import type { falcon1024 } from '@noble/post-quantum/falcon.js';
import { falconSeed } from '../inputs.js';
import type { Suite, Work } from '../suite.js';

const KEYS = 4;
const SIGNATURES = 100;
const VERIFICATIONS = 1000;
/** Ordinary Falcon spells out a header and a salt, where Algorand's has a header and the salt's version. */
const ORDINARY_START = Buffer.concat([Buffer.from('\x3a\x00\x0aFALCON_DET')], 41);
const DETERMINISTIC_START = 2;

interface Case {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
  message: Uint8Array;
}

const ours = (): Promise<typeof import('@x/mss/falcon')> => import('@x/mss/falcon');
const noble = async (): Promise<typeof falcon1024> => (await import('@noble/post-quantum/falcon.js')).falcon1024;

async function cases(): Promise<Case[]> {
  const { keygen } = await ours();
  const keys = Array.from({ length: KEYS }, (_, at) => keygen(falconSeed(at)));
  return Array.from({ length: SIGNATURES }, (_, at) => ({ ...keys[at % KEYS], message: Buffer.alloc(32, at) }));
}

/** The answer is the signatures' coefficients. noble rounds otherwise on rare messages, and none of these is one. */
async function signing(sign: (one: Case) => Uint8Array, start: number): Promise<Work> {
  const all = await cases();
  return () => ({ answer: Buffer.concat(all.map((one) => sign(one).subarray(start))) });
}

async function verifying(
  verify: (one: Case, signature: Uint8Array) => boolean,
  toOwnForm: (signature: Uint8Array) => Uint8Array,
): Promise<Work> {
  const [all, { sign }] = await Promise.all([cases(), ours()]);
  const signatures = all.map(({ secretKey, message }) => toOwnForm(sign(secretKey, message)));
  return () => {
    for (let at = 0; at < VERIFICATIONS; at++) {
      if (!verify(all[at % SIGNATURES], signatures[at % SIGNATURES])) throw new Error('A signature did not verify.');
    }
    return { answer: 'valid' };
  };
}

async function oursSigning(): Promise<Work> {
  const { sign } = await ours();
  return signing(({ secretKey, message }) => sign(secretKey, message), DETERMINISTIC_START);
}

async function nobleSigning(): Promise<Work> {
  const { sign } = await noble();
  return signing(({ secretKey, message }) => sign(message, secretKey, { extraEntropy: false }), ORDINARY_START.length);
}

async function oursVerifying(): Promise<Work> {
  const { verify } = await ours();
  return verifying(
    ({ publicKey, message }, signature) => verify(publicKey, message, signature),
    (signature) => signature,
  );
}

/** A signature of Algorand's as noble takes it. */
export function toOrdinaryForm(signature: Uint8Array): Uint8Array {
  return Buffer.concat([ORDINARY_START, signature.subarray(DETERMINISTIC_START)]);
}

async function nobleVerifying(): Promise<Work> {
  const { verify } = await noble();
  return verifying(({ publicKey, message }, signature) => verify(signature, message, publicKey), toOrdinaryForm);
}

export const falconSignatures: Suite = {
  name: 'falcon-signatures',
  contests: [
    {
      title: `${SIGNATURES} Falcon-1024 signatures, one thread`,
      contenders: [
        { name: "@x/mss, with noble's check of each", prepare: oursSigning },
        { name: '@noble/post-quantum', prepare: nobleSigning, speedupTarget: 3 },
      ],
    },
    {
      title: `${VERIFICATIONS} Falcon-1024 verifications, one thread`,
      contenders: [
        { name: '@x/mss', prepare: oursVerifying },
        { name: '@noble/post-quantum', prepare: nobleVerifying, speedupTarget: 10 },
      ],
    },
  ],
};
