// Reads a bare path, a claim, or a file of claims by address. Such a file's own root is never read.
import type { Field } from '@x/codec/files';
import { equalBytes, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import { parseHex, quote } from '@x/hash/text';
import type { Trusted } from '../files/head.js';
import type { Statement } from '../files/proof.js';
import { INTEGER_TYPE } from '../rows/cells.js';
import type { AbiNotation } from '../rows/notation.js';
import type { Notation, Value } from '../values/notation.js';
import { type Asked, addressIn, invalid } from '../verify/verdict.js';

/** A claim's field. A bare path has none. */
const stated = (claim: Field, name: string): Field | undefined =>
  Array.isArray(claim.value) ? undefined : claim.optional(name);

/** murky calls it `inputs`. */
const statedRowOf = (claim: Field): Field | undefined => stated(claim, 'row') ?? stated(claim, 'inputs');

function claimFor(file: Field, { value, notation }: Asked): Field {
  const isOutput = Array.isArray(file.value) && Object(file.value[0]).inputs !== undefined;
  const maps = ['claims', 'proofs'].flatMap((name) => stated(file, name) ?? []);
  if (!isOutput && maps.length === 0) return file;
  if (maps.length > 1 || stated(file, 'proof')) invalid('the file holds both a claim and a file of claims.');
  const { text, address } = addressIn({ value, notation });
  const isOwn = (name: unknown): boolean => typeof name === 'string' && name.toLowerCase() === `0x${address}`;
  const found = isOutput
    ? file.items().filter(
        (item) =>
          !address ||
          item
            .get('inputs')
            .items()
            .some((cell) => isOwn(cell.value)),
      )
    : Object.keys(Object(maps[0].value)).flatMap((key) => (isOwn(key) ? [maps[0].get(key)] : []));
  // murky's output may repeat an address, and a whole row then tells which is meant.
  const isSame = (item: Field): boolean =>
    holds(() => equalBytes(notation.fromJson(item.get('inputs')), notation.parse(value)));
  const claims = isOutput && found.length > 1 && found.some(isSame) ? [found.find(isSame) as Field] : found;
  // A page may look up either spelling of an address, so it is not enough that one of them is valid.
  if (claims.length === 1) return claims[0];
  return invalid(
    `the file holds ${claims.length > 1 && address ? 'more than one claim' : 'no claim'} for ${quote(text, 200)}.`,
  );
}

/** An address alone takes the rest of its row from the claim. The proof binds that, and the verdict shows it. */
function rowOf(value: Value, claim: Field, notation: Notation): Uint8Array {
  const { columns = [] } = notation as Partial<AbiNotation>;
  if (typeof value !== 'string' || value.includes(',') || columns.length < 2) return notation.parse(value);
  const keyColumn = columns.findIndex(({ type }) => type === 'address');
  const row = keyColumn >= 0 && statedRowOf(claim);
  if (row) return notation.fromJson(row.with(row.items().map((cell, at) => (at === keyColumn ? value : cell.value))));
  const amount = /^address,uint\d+$/.test(notation.types ?? '') && stated(claim, 'amount');
  if (!amount) {
    const remedy = `give \`value\` all of ${notation.types}`;
    throw new MerkleError('bad-usage', `This proof does not tell the rest of the row: ${remedy}.`);
  }
  if (typeof amount.value === 'object') amount.refuse('an amount');
  if (typeof amount.value === 'number' && !Number.isSafeInteger(amount.value)) {
    throw new MerkleError('bad-file', "The claim's amount is too large for a JSON number: give it in `value`.");
  }
  return notation.fromJson(claim.with([value, `${amount.value}`]));
}

/** A number, digits, hex, or a `BigNumber` as ethers writes it in JSON. */
function integerOf(written: unknown): bigint | undefined {
  const value = Object(written).hex ?? Object(written)._hex ?? written;
  if (typeof value === 'bigint' || Number.isInteger(value)) return BigInt(value);
  if (typeof value !== 'string' || value.length > 100) return undefined;
  return /^(-?\d+|0x[0-9a-f]+)$/i.test(value.trim()) ? BigInt(value) : integerOf(value ? Number(value) : null);
}

/** The name of a field that a page would send to the contract, and that says something else than the proved row. */
function contradiction(claim: Field, row: Uint8Array, notation: Notation, exact: () => Field): string | undefined {
  const leaf = stated(claim, 'leaf');
  if (!notation.types) return leaf && !equalBytes(parseHex(leaf.value) ?? new Uint8Array(0), row) ? 'leaf' : undefined;
  const { columns, decode, amountOf, amountColumn } = notation as AbiNotation;
  const cells = decode(row);
  const cellsOf = (type: RegExp): unknown[] => cells.filter((_, at) => type.test(columns[at].type));
  const [statedRow, amount] = [statedRowOf(claim), stated(claim, 'amount')?.value];
  if (statedRow && !holds(() => equalBytes(notation.fromJson(statedRow), row))) return 'row';
  // Beside a row, as we write it, the amount is the last integer. Another tool may have put it in any column.
  const amounts = statedRow ? [amountOf(row)] : cellsOf(INTEGER_TYPE);
  const digits = typeof amount === 'number' && !Number.isSafeInteger(amount) ? exact().get('amount').value : amount;
  if (amount !== undefined && amountColumn !== undefined && !amounts.includes(integerOf(digits))) return 'amount';
  const addresses = cellsOf(/^address$/);
  return ['address', 'account'].find((name) => {
    const address = stated(claim, name)?.value;
    const written = typeof address === 'string' && `0x${address.trim().toLowerCase().replace(/^0x/, '')}`;
    return address !== undefined && addresses.length > 0 && !addresses.includes(written);
  });
}

/** Uniswap's index is part of the leaf, so a caller may give it before the row. */
function splitIndex(value: Value): [index: number | undefined, row: Value] {
  if (Array.isArray(value) && value.length === 3) return [Number(integerOf(value[0])), value.slice(1)];
  const [, index, row] = (typeof value === 'string' && /^\s*(\d{1,15})\s*,(.*,.*)$/s.exec(value)) || [];
  return index === undefined ? [undefined, value] : [Number(index), row];
}

export function readClaim(file: Field, { setup }: Trusted, needed: () => Asked, exact: () => Field): Statement {
  const { notation, value: whole } = needed();
  const hasIndex = setup.names.scheme === 'uniswap';
  const [askedIndex, value] = hasIndex ? splitIndex(whole) : [undefined, whole];
  const claimIn = (one: Field): Field => claimFor(one, needed());
  const claim = claimIn(file);
  const path = Array.isArray(claim.value) ? claim : claim.get('proof');
  if (!Array.isArray(path.value)) path.refuse('a list');
  if (hasIndex && askedIndex === undefined && path === claim) {
    throw new MerkleError(
      'bad-usage',
      "A bare path has no index: give it first, as in `value: 'INDEX,ADDRESS,AMOUNT'`.",
    );
  }
  const index = hasIndex ? (askedIndex ?? claim.get('index').count()) : undefined;
  const row = rowOf(value, claim, notation);
  const hasOtherIndex = hasIndex && Number(integerOf(stated(claim, 'index')?.value ?? index)) !== index;
  const other = hasOtherIndex ? 'index' : contradiction(claim, row, notation, () => claimIn(exact()));
  const proof = hasIndex ? claim.with({ index, proof: path.value }) : path;
  return {
    notation,
    values: [row],
    proof,
    contradiction: other && `is for ${notation.display(row, 200)}, but the claim has another ${other}.`,
  };
}
