// What an airdrop publishes beside its head: claims by address, whole or in shards, and other tools' files.
import { jsonPieces } from '@x/codec/files';
import { formatType } from '@x/ethereum/abi';
import { checksummedAll, uniswapAmount } from '@x/ethereum/trees';
import { keccak256, MerkleError, toHex } from '@x/hash';
import { countOf, toBytes, valueAt } from '@x/hash/internal';
import { escapeControls } from '@x/hash/text';
import type { OpenZeppelinTree } from '@x/tree/openzeppelin';
import type { Contents } from '../commit/commitment.js';
import { SHARDS_FILE } from '../files/proof.js';
import { ADDRESS_BYTES } from '../rows/layout.js';
import type { AbiNotation } from '../rows/notation.js';
import { compareValues, sortedIndices } from '../values/batch.js';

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
  /** Each is `"ADDRESS":{…}`. */
  entries: Iterable<string>;
}

/** Addresses are checksummed so many at a time. */
const RUN_CLAIMS = 1024;

export function claimsOf(
  { contents: { name, notation, values }, root, pathText }: Paths,
  isByAddress: boolean,
  onClaim: (done: number) => void,
): Claims {
  const { columns = [], addressStarts = [], amountColumn, amountOf, totalOf, toJson } = notation as AbiNotation;
  if (addressStarts.length === 0) {
    throw new MerkleError('bad-usage', 'Claims need an address among the `types`: for other lists, use `proveAll`.');
  }
  const spans = values.spans.map((_, at) => values.spans[at & ~1] + addressStarts[0] + (at & 1) * ADDRESS_BYTES);
  const addresses = { data: values.data, spans };
  const order = sortedIndices(addresses);
  const repeated = order.find((index, at) => at > 0 && compareValues(addresses, index, addresses, order[at - 1]) === 0);
  if (repeated !== undefined) {
    const address = forContract(valueAt(addresses, repeated));
    const remedy = 'add up its amounts in one row, or use `proveAll`';
    throw new MerkleError('repeated-address', `${name} repeats ${address}, and an address has one claim: ${remedy}.`, {
      details: { address },
    });
  }
  const hasAmount = amountColumn !== undefined && columns[amountColumn].type.startsWith('u');
  const hasMore = columns.length > (hasAmount ? 2 : 1);

  function* entries(): Iterable<string> {
    for (let first = 0; first < order.length; first += RUN_CLAIMS) {
      const run = Array.from(order.subarray(first, first + RUN_CLAIMS), (index, at) =>
        isByAddress ? index : first + at,
      );
      const keys = checksummedAll(run.map((index) => toHex(valueAt(addresses, index))));
      onClaim(first);
      for (const [at, index] of run.entries()) {
        const value = valueAt(values, index);
        const amount = hasAmount ? `,"amount":"${uniswapAmount(amountOf(value))}"` : '';
        const row = hasMore ? `,"row":${escapeControls(JSON.stringify(toJson(value)))}` : '';
        yield `"${keys[at]}":{"index":${index}${amount}${row},"proof":${pathText(index)}}`;
      }
    }
  }
  const tokenTotal = hasAmount ? uniswapAmount(totalOf(values)) : undefined;
  return { summary: { merkleRoot: forContract(root), tokenTotal }, entries: entries() };
}

/** A line for each claim. */
export function* claimsFile({ summary, entries }: Claims): Iterable<string> {
  yield JSON.stringify({ ...summary, claims: {} }).slice(0, -2);
  let separator = '\n';
  for (const entry of entries) {
    yield separator + entry;
    separator = ',\n';
  }
  yield '\n}}\n';
}

const SHARD_BYTES = 60_000;
/** Some 30 kB. A million claims need two levels of these. */
const RANGES_IN_A_FILE = 256;
/** Several files are hashed side by side. */
const HASHED_AT_ONCE = 8;

/** The least address in a file, in lower case, and that file's name or its text. */
type Range = [first: string, file: string];

export type NamedBytes = [name: string, bytes: Uint8Array];

/** Files are cut by size and not by an address's first digits, which vanity and precompile addresses share. */
function* shardsOf(entries: Iterable<string>): Iterable<Range> {
  let [held, bytes]: [string[], number] = [[], 0];
  const shard = (end: string): Range => [
    held[0].slice(1, 43).toLowerCase(),
    `{"claims":{\n${held.join(',\n')}\n}${end}}\n`,
  ];
  for (const entry of entries) {
    // Only a row can have more bytes than characters.
    const length = (entry.includes('"row":', 44) ? toBytes(entry) : entry).length + 2;
    if (held.length > 0 && bytes + length > SHARD_BYTES) {
      // With the next claim at hand, an address after this shard's last needs no further fetch.
      yield shard(length < SHARD_BYTES / 8 ? `,"next":{${entry}}` : '');
      [held, bytes] = [[], 0];
    }
    held.push(entry);
    bytes += length;
  }
  yield shard('');
}

/** Names each file by the hash of its content, so that no cache can serve a stale one, and returns their ranges. */
function* named(files: Iterable<Range>): Generator<NamedBytes, Range[]> {
  const ranges: Range[] = [];
  const waiting: [first: string, bytes: Uint8Array][] = [];
  function* hashWaiting(): Iterable<NamedBytes> {
    const digests = keccak256.digestMany(waiting.map(([, bytes]) => bytes));
    for (const [at, [first, bytes]] of waiting.splice(0).entries()) {
      const name = `${toHex(digests.subarray(at * keccak256.size, (at + 1) * keccak256.size))}.json`;
      ranges.push([first, name]);
      yield [name, bytes];
    }
  }
  const encoder = new TextEncoder();
  for (const [first, text] of files) {
    // A slice of the shard's text would keep all of that in memory.
    if (waiting.push([[...first].join(''), encoder.encode(text)]) === HASHED_AT_ONCE) yield* hashWaiting();
  }
  yield* hashWaiting();
  return ranges;
}

export function* shardFiles({ summary, entries }: Claims): Iterable<NamedBytes> {
  let ranges = yield* named(shardsOf(entries));
  while (ranges.length > RANGES_IN_A_FILE) {
    const above: Range[] = [];
    for (let at = 0; at < ranges.length; at += RANGES_IN_A_FILE) {
      above.push([ranges[at][0], `${JSON.stringify({ ranges: ranges.slice(at, at + RANGES_IN_A_FILE) })}\n`]);
    }
    ranges = yield* named(above);
  }
  yield ['index.json', toBytes(`${JSON.stringify({ ...SHARDS_FILE, ...summary, ranges })}\n`)];
}

/** As murky's script writes it, with a line for each row. */
export function* murkyFile(
  { contents: { notation, values }, root, pathText }: Paths,
  onRow: (done: number) => void,
): Iterable<string> {
  for (let index = 0; index < countOf(values); index++) {
    onRow(index);
    const value = valueAt(values, index);
    const leaf = forContract(keccak256.digest(keccak256.digest(value)));
    yield `${index > 0 ? ',' : '['}\n{"inputs":`;
    yield* jsonPieces(notation.toJson(value));
    yield `,"proof":${pathText(index)},"root":"${forContract(root)}","leaf":"${leaf}"}`;
  }
  yield '\n]\n';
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
