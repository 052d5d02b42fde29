import { MerkleError } from '@x/hash';

export function required<Value>(value: Value | undefined, scheme: string, flag: string): Value {
  if (value !== undefined) return value;
  throw new MerkleError('bad-usage', `The scheme ${scheme} needs ${flag}.`);
}
