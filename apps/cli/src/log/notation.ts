import { MerkleError } from '@x/hash';
import type { AmountOptions } from '../lists/abi/amounts.js';
import { HEX, type Notation, RAW, TEXT } from '../lists/values/notation.js';

export interface NotationOptions extends AmountOptions {
  hex?: boolean;
  raw?: boolean;
  text?: boolean;
  chunk?: number;
  types?: string;
}

/** The same for `append` and `verify`, so that a value is written alike to both. */
export async function notationOf(options: NotationOptions): Promise<Notation> {
  const { hex, raw, text, chunk, types, decimals, decimalMark } = options;
  const isBytes = hex || chunk !== undefined;
  if (types === undefined) {
    if ((decimals ?? decimalMark) !== undefined)
      throw new MerkleError('bad-usage', 'Amounts need --types, such as address,uint256.');
    return isBytes ? HEX : raw ? RAW : TEXT;
  }
  if (isBytes || raw || text)
    throw new MerkleError('bad-usage', '--types does not go with --hex, --raw, --text or --chunk.');
  return (await import('../lists/abi/notation.js')).abiNotation(types);
}
