// Claims by address, in the form of Uniswap's distributor.
import { uniswapAmount } from '@x/ethereum';
import { MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { escapeControls } from '../../io/terminal.js';
import { offsetOf } from '../../lists/abi/layout.js';
import type { AbiNotation } from '../../lists/abi/notation.js';
import { totalOf } from '../amounts.js';
import type { CommittedList } from '../input/committed-list.js';
import { forContract } from '../schemes/ethereum/paths.js';

const ADDRESS_BYTES = 20;

export interface Claims {
  summary: { merkleRoot: string; tokenTotal?: string };
  /** By index, in lower case. */
  addresses: string[];
  /** The indices, by rising address. */
  order: number[];
  /** `"ADDRESS":{…}` */
  entry(index: number): string;
}

export function claimsOf(list: CommittedList, pathText: (index: number) => string): Claims {
  const { name, values, head } = list;
  const { columns = [], amountColumn, amountOf, toJson } = list.notation as AbiNotation;
  const keyColumn = columns.findIndex(({ type }) => type === 'address');
  if (keyColumn < 0) {
    throw new MerkleError(
      'bad-usage',
      'Claims need an address among the --types: for other lists, use "merkle prove --all".',
    );
  }
  const keyEnd = offsetOf(columns, keyColumn + 1);
  const addresses = Array.from({ length: countOf(values) }, (_, index) =>
    forContract(valueAt(values, index).subarray(keyEnd - ADDRESS_BYTES, keyEnd)),
  );
  const order = [...addresses.keys()].sort((one, other) =>
    addresses[one] < addresses[other] ? -1 : +(addresses[one] > addresses[other]),
  );
  const repeated = order.find((index, at) => addresses[index] === addresses[order[at + 1]]);
  if (repeated !== undefined) {
    const remedy = 'add up its amounts in one row, or use "merkle prove --all"';
    throw new MerkleError(
      'repeated-address',
      `${name} repeats ${addresses[repeated]}, and an address has one claim: ${remedy}.`,
    );
  }
  const hasAmount = amountColumn !== undefined && columns[amountColumn].type.startsWith('u');
  const hasMore = columns.length > (hasAmount ? 2 : 1);

  function entry(index: number): string {
    const value = valueAt(values, index);
    const row = toJson(value) as unknown[];
    const amount = hasAmount ? uniswapAmount(amountOf(value)) : undefined;
    const fields = JSON.stringify({ index, amount, row: hasMore ? row : undefined }).slice(0, -1);
    return `"${row[keyColumn]}":${hasMore ? escapeControls(fields) : fields},"proof":${pathText(index)}}`;
  }
  const tokenTotal = hasAmount ? uniswapAmount(totalOf(list) ?? 0n) : undefined;
  return { summary: { merkleRoot: forContract(head.root), tokenTotal }, addresses, order, entry };
}

/** An object with these fields and `claims`, which has a line for each entry. */
export function* claimsPieces(fields: object, entries: Iterable<string>): Iterable<string> {
  yield JSON.stringify({ ...fields, claims: {} }).slice(0, -2);
  let separator = '\n';
  for (const entry of entries) {
    yield separator + entry;
    separator = ',\n';
  }
  yield '\n}}\n';
}
