// Finds one claim in a folder of shards. Pages bundle this alone, so it uses none of the code that reads other schemes.
import { type Field, parseJson } from '@x/codec/files';
import { checksummed, hasWrongChecksum, type PlainValue, parseTypes, rowEncoder } from '@x/ethereum/abi';
import { equalBytes, keccak256, MerkleError, toHex } from '@x/hash';
import { compareAt, holds, joinBytes } from '@x/hash/internal';
import type { NamedFile } from '../files/head.js';
import type { HeadInput } from '../verify/question.js';
import { packedRowJudge } from './depths.js';
import { readerOf, type ShardSource } from './shard-source.js';

type Hex = `0x${string}`;

/** A claim whose proof leads to the trusted root. It has only what that proof binds. */
export interface Claim {
  /** Checksummed. */
  address: Hex;
  /** The last column of integers in base units, as the contract takes it, or 0 if there is none. */
  amount: bigint;
  /** All the columns, with integers in decimal digits. */
  row: PlainValue[];
  /** Only for `uniswap`, whose leaves have it. */
  index?: number;
  leaf: Hex;
  proof: Hex[];
}

/** The files are at most three levels deep for 16 million claims. */
const MOST_LEVELS = 6;
const INTEGER = /^u?int\d+$/;
const hexOf = (bytes: Uint8Array): Hex => `0x${toHex(bytes)}`;

function parse(content: unknown, name: string): Field {
  return parseJson(content, { name, maker: '"merkle export --shards"', remedy: 'export it again' });
}

/** Returns the trusted root, and what checks a claim against it. */
function trust(given: HeadInput): [root: Uint8Array, check: (address: string, claim: Field) => Claim | undefined] {
  const { name = 'the head', content = given } = Object(given) as Partial<NamedFile>;
  const head = parse(content, name);
  if (head.optional('format')) head.formatAmong({ format: 'merkle-head', version: 1 });
  const scheme = head.get('scheme').oneOf('openzeppelin', 'merkletreejs', 'murky', 'uniswap');
  const [written, bytes32] = [head.get('root'), head.optional('bytes32')];
  const root = written.value instanceof Uint8Array ? written.value : written.bytes();
  if (root.length !== 32) written.refuse('32 bytes in hex');
  if (bytes32 && !equalBytes(bytes32.bytes(), root)) bytes32.refuse('the root, after 0x');
  const isIndexed = scheme === 'uniswap';
  const types = isIndexed ? 'address,uint256' : `${head.get('types').value ?? head.get('types').text()}`;
  const columns = parseTypes(types);
  const addressAt = columns.findIndex(({ type }) => type === 'address');
  const amountAt = columns.findLastIndex(({ type }) => INTEGER.test(type));
  if (addressAt < 0) head.get('types').refuse('types with an address');
  const judge = scheme === 'merkletreejs' ? packedRowJudge(columns, head.optional('size')?.count()) : undefined;
  const { encode } = rowEncoder(columns);
  const packer =
    (judge || isIndexed) && rowEncoder(isIndexed ? parseTypes(`uint256,${types}`) : columns, { packed: true });

  function check(address: string, claim: Field): Claim | undefined {
    const stated = claim.optional('amount')?.value;
    const cells = claim.optional('row')?.value ?? columns.map((_, at) => (at === addressAt ? address : stated));
    // The encoder takes nothing loosely, so what is returned is exactly what is hashed.
    const encoded = encode(cells);
    const row = (cells as PlainValue[]).map((cell, at) =>
      INTEGER.test(columns[at].type) ? `${BigInt(`${cell}`)}` : cell,
    );
    const index = isIndexed ? claim.get('index').count() : undefined;
    const preimage = packer ? packer.encode(isIndexed ? [index, ...row] : row) : keccak256.digest(encoded);
    const leaf = keccak256.digest(preimage);
    const siblings = claim.get('proof').items();
    const path = siblings.map((sibling) =>
      sibling.bytes().length === 32 ? sibling.bytes() : sibling.refuse('32 bytes'),
    );
    const reached = path.reduce((node, sibling) => {
      const pair = joinBytes([node, sibling]);
      return keccak256.digest(compareAt(pair, 0, 32, 32) > 0 ? joinBytes([sibling, node]) : pair);
    }, leaf);
    const agrees =
      stated === undefined || amountAt < 0 || equalBytes(encode((row as unknown[]).with(amountAt, stated)), encoded);
    const isOwn = `${row[addressAt]}`.toLowerCase() === address;
    if (!agrees || !isOwn || !equalBytes(reached, root) || judge?.(preimage, path)) return undefined;
    row[addressAt] = checksummed(address);
    const amount = amountAt < 0 ? 0n : BigInt(`${row[amountAt]}`);
    return {
      address: checksummed(address),
      amount,
      row,
      ...(isIndexed && { index }),
      leaf: hexOf(leaf),
      proof: path.map(hexOf),
    };
  }
  return [root, check];
}

/** By rising address, in lower case. */
function entriesOf(claims: Field): [address: string, claim: Field][] {
  const keys = Object.keys(Object(claims.value));
  const entries = keys.map((key): [string, Field] => [key.toLowerCase(), claims.get(key)]);
  return entries.sort(([one], [other]) => (one < other ? -1 : 1));
}

/**
 * Finds the claim of an address in the folder that `merkle export --shards` wrote, and verifies it against a head that you
 * trust. A file of another list throws `wrong-root`, a damaged one `bad-file`, and a missing one `fetch-failed`.
 *
 * `undefined` means that the claims on either side of the address are valid, and that the host has none between them. That
 * is the host's word, and no proof: these trees cannot show absence.
 *
 * @example
 * const claim = await findClaim('https://example.org/claims', head, account);
 * if (claim) await distributor.claim(claim.address, claim.amount, claim.proof);
 */
export async function findClaim(
  source: ShardSource,
  head: HeadInput,
  address: string,
  options: { signal?: AbortSignal } = {},
): Promise<Claim | undefined> {
  const [root, check] = trust(head);
  const typed = typeof address === 'string' ? address.trim() : address;
  const wanted = checksummed(typed).toLowerCase();
  if (hasWrongChecksum(typed)) {
    throw new MerkleError('invalid-value', `${typed} has a wrong checksum: copy the address again from its source.`);
  }
  const read = readerOf(source, options);
  function refuse(path: string): never {
    const remedy = 'It may be a stale copy from a cache, or the head may be out of date.';
    const message = `${path} is not a file of the list with the root ${hexOf(root)}. ${remedy}`;
    throw new MerkleError('wrong-root', message, { details: { path } });
  }
  function verified(path: string, [key, stated]: [string, Field]): Claim {
    let claim: Claim | undefined;
    holds(() => {
      claim = check(key, stated);
      return true;
    });
    return claim ?? refuse(path);
  }
  const index = parse(await read('index.json'), 'index.json');
  index.formatAmong({ format: 'merkle-claim-shards', version: 1 });
  if (!equalBytes(index.get('merkleRoot').bytes(), root)) refuse('index.json');

  /** The shard whose range has the address, and where the next range begins. */
  async function shardFor(sought: string): Promise<{ path: string; shard: Field; next?: string }> {
    let [path, file, next]: [string, Field, string?] = ['index.json', index];
    for (let level = 0; level < MOST_LEVELS; level++) {
      const ranges = file.get('ranges').items();
      const firsts = ranges.map((range) => (range.items()[0] ?? range).text());
      if (firsts.length === 0 || firsts.some((first, at) => at > 0 && first <= firsts[at - 1])) refuse(path);
      const at = Math.max(
        firsts.findLastIndex((first) => first <= sought),
        0,
      );
      const name = ranges[at].items()[1] ?? ranges[at];
      if (!/^[\w-]+\.json$/.test(name.text())) name.refuse("a file's name");
      [path, next] = [name.text(), firsts[at + 1] ?? next];
      const bytes = await read(path);
      file = parse(bytes, path);
      // Version 0.1 named its files by number, and only their claims tie those to a root.
      if (/^[0-9a-f]{64}\./.test(path) && !path.startsWith(toHex(keccak256.digest(bytes)))) refuse(path);
      const claims = file.optional('claims');
      const begins = claims ? entriesOf(claims)[0]?.[0] : Object(file.get('ranges').value)[0]?.[0];
      if (begins !== firsts[at]) refuse(path);
      if (claims) return { path, shard: file, next };
    }
    return refuse(path);
  }

  const { path, shard, next } = await shardFor(wanted);
  const entries = entriesOf(shard.get('claims'));
  const own = entries.find(([key]) => key === wanted);
  if (own) return verified(path, own);
  const sides = [entries.findLast(([key]) => key < wanted), entries.find(([key]) => key > wanted)];
  for (const side of sides) if (side) verified(path, side);
  if (sides[1] || next === undefined) return undefined;
  // A shard repeats the first claim of the next, which saves a fetch. Those of version 0.1 do not.
  const later = shard.optional('next') ? { path, shard } : await shardFor(next);
  const [above] = entriesOf(later.shard.get(later.shard === shard ? 'next' : 'claims'));
  verified(later.path, above?.[0] === next ? above : refuse(later.path));
  return undefined;
}
