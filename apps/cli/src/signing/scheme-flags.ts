// Which flags a signature scheme needs, and which it has no use for.
import { MerkleError } from '@x/hash';
import { type SchemeFlag, SIGNATURE_SCHEMES } from './signature-schemes.js';

export function required<Value>(value: Value | undefined, scheme: string, flag: string): Value {
  if (value !== undefined) return value;
  throw new MerkleError('bad-usage', `The scheme ${scheme} needs ${flag}.`);
}

/** A flag that was passed over in silence would promise a check that nobody makes. */
export function checkFlags(scheme: string, options: Partial<Record<SchemeFlag, unknown>>): void {
  const own = SIGNATURE_SCHEMES[scheme].flags;
  for (const [owner, { flags }] of Object.entries(SIGNATURE_SCHEMES)) {
    const stray = flags.find((flag) => options[flag] !== undefined && !own.includes(flag));
    if (!stray) continue;
    const spelled = stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new MerkleError('bad-usage', `--${spelled} is for the scheme ${owner}, not ${scheme}: leave it out.`);
  }
}
