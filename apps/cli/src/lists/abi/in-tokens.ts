// Apart from `notation.ts`, so that a list of plain values loads no ABI code.
import { MerkleError } from '@x/hash';
import type { Notation } from '../values/notation.js';
import type { AmountOptions } from './amounts.js';
import type { AbiNotation } from './notation.js';

/** The notation in which a list and --value give their amounts. */
export function withAmounts(notation: Notation, options: AmountOptions): Notation {
  if (options.decimals === undefined) return notation;
  if (notation.format === 'abi') return (notation as AbiNotation).withAmounts(options);
  throw new MerkleError(
    'bad-usage',
    '--decimals needs typed rows, as in --scheme openzeppelin --types address,uint256.',
  );
}
