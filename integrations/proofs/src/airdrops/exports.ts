// What an airdrop publishes beside its head: claims by address, whole or in shards, and OpenZeppelin's dump.
import { jsonPieces } from '@x/codec/files';
import { formatType } from '@x/ethereum/abi';
import { uniswapAmount } from '@x/ethereum/trees';
import { MerkleError, toHex } from '@x/hash';
import { countOf, toBytes, valueAt } from '@x/hash/internal';
import { escapeControls } from '@x/hash/text';
import type { OpenZeppelinTree } from '@x/tree/openzeppelin';
import type { Contents } from '../commit/commitment.js';
import { SHARDS_FILE } from '../files/proof.js';
import { ADDRESS_BYTES, offsetOf } from '../rows/layout.js';
import type { AbiNotation } from '../rows/notation.js';

export const forContract = (bytes: Uint8Array): string => `0x${toHex(bytes)}`;

export interface Paths {
  /** In the order in which the scheme numbers them. */
  contents: Contents;
  root: Uint8Array;
  /** What a contract takes as the proof of one row, as compact JSON. */
  pathText(index: number): string;
}

export interface Claims {
  summary: { merkleRoot: string; tokenTotal?: string };
  /** By index, in lower case. */
  addresses: string[];
  /** The indices, by rising address. */
  order: number[];
  /** `"ADDRESS":{…}` */
  entry(index: number): string;
}

export function claimsOf({ contents: { name, notation, values }, root, pathText }: Paths): Claims {
  const { columns = [], amountColumn, amountOf, totalOf, toJson } = notation as AbiNotation;
  const keyColumn = columns.findIndex(({ type }) => type === 'address');
  if (keyColumn < 0) {
    throw new MerkleError('bad-usage', 'Claims need an address among the `types`: for other lists, use `proveAll`.');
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
    const remedy = 'add up its amounts in one row, or use `proveAll`';
    throw new MerkleError(
      'repeated-address',
      `${name} repeats ${addresses[repeated]}, and an address has one claim: ${remedy}.`,
      { details: { address: addresses[repeated] } },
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
  const tokenTotal = hasAmount ? uniswapAmount(totalOf(values)) : undefined;
  return { summary: { merkleRoot: forContract(root), tokenTotal }, addresses, order, entry };
}

/** An object with these fields and `claims`, which has a line for each entry. */
function* claimsPieces(fields: object, entries: Iterable<string>): Iterable<string> {
  yield JSON.stringify({ ...fields, claims: {} }).slice(0, -2);
  let separator = '\n';
  for (const entry of entries) {
    yield separator + entry;
    separator = ',\n';
  }
  yield '\n}}\n';
}

export function claimsFile({ summary, addresses, entry }: Claims, onClaim: (done: number) => void): Iterable<string> {
  function* entries(): Iterable<string> {
    for (let index = 0; index < addresses.length; index++) {
      onClaim(index);
      yield entry(index);
    }
  }
  return claimsPieces(summary, entries());
}

const SHARD_BYTES = 60_000;
/** Some 17 kB. A million claims need two levels of these. */
const RANGES_IN_A_FILE = 256;

/** The least address in a file, in lower case, and that file's name. */
type Range = [first: string, name: string];

export type NamedText = [name: string, text: string];

/** Files are cut by size and not by an address's first digits, which vanity and precompile addresses share. */
export function* shardFiles(
  { summary, addresses, order, entry }: Claims,
  onClaim: (done: number) => void,
): Iterable<NamedText> {
  let ranges: Range[] = [];
  let entries: string[] = [];
  let bytes = 0;
  const shard = (): NamedText => [ranges[ranges.length - 1][1], [...claimsPieces({}, entries)].join('')];
  for (const [done, index] of order.entries()) {
    onClaim(done);
    const text = entry(index);
    const length = (/[^ -~]/.test(text) ? toBytes(text) : text).length + 2;
    if (done === 0 || bytes + length > SHARD_BYTES) {
      if (done > 0) yield shard();
      ranges.push([addresses[index], `claims-${ranges.length}.json`]);
      entries = [];
      bytes = 0;
    }
    entries.push(text);
    bytes += length;
  }
  yield shard();

  for (let written = 0; ranges.length > RANGES_IN_A_FILE; ) {
    const above: Range[] = [];
    for (let at = 0; at < ranges.length; at += RANGES_IN_A_FILE) {
      const name = `ranges-${written++}.json`;
      above.push([ranges[at][0], name]);
      yield [name, `${JSON.stringify({ ranges: ranges.slice(at, at + RANGES_IN_A_FILE) })}\n`];
    }
    ranges = above;
  }
  yield ['index.json', `${JSON.stringify({ ...SHARDS_FILE, ...summary, ranges })}\n`];
}

export function* dumpFile({ notation, values }: Contents, heap: OpenZeppelinTree): Iterable<string> {
  const size = countOf(values);
  const isSimple = notation.format === 'hex';
  const kind = isSimple
    ? { format: 'simple-v1' }
    : { format: 'standard-v1', leafEncoding: (notation as AbiNotation).columns.map(formatType) };
  yield `${JSON.stringify(kind).slice(0, -1)},"tree":[`;
  for (let at = 0; at < 2 * size - 1; at++) yield `${at > 0 ? ',' : ''}\n"${forContract(heap.node(at))}"`;
  yield '\n],"values":[';
  for (let index = 0; index < size; index++) {
    const value = (isSimple ? forContract : notation.toJson)(valueAt(values, index));
    yield index > 0 ? ',\n' : '\n';
    yield* jsonPieces({ value, treeIndex: heap.treeIndexOf(index) });
  }
  yield '\n]}\n';
}
