import { MerkleError } from '@x/hash';
import { type AmountOptions, loadNotation, type Notation } from '@x/proofs/values';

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
  if (types === undefined && (decimals ?? decimalMark) !== undefined) {
    throw new MerkleError('bad-usage', 'Amounts need --types, such as address,uint256.');
  }
  if (types !== undefined && (hex || raw || text || chunk !== undefined)) {
    throw new MerkleError('bad-usage', '--types does not go with --hex, --raw, --text or --chunk.');
  }
  return loadNotation(options);
}
