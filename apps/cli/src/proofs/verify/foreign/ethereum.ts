// A bare path, a claim, or a file of claims by address. Such a file's own root is never read.
import { MerkleError } from '@x/hash';
import type { Field } from '../../../io/json-file.js';
import { quote } from '../../../io/terminal.js';
import type { AbiNotation } from '../../../lists/abi/notation.js';
import type { Notation } from '../../../lists/values/notation.js';
import type { Setup } from '../../schemes/setup.js';
import type { ReadClaim } from '../places.js';

const ADDRESS = /\b(?:0x)?([0-9a-f]{40})\b/i;

function claimFor(file: Field, text: string): Field | undefined {
  const claims = Array.isArray(file.value) ? undefined : file.optional('claims');
  if (!claims) return file;
  const address = `0x${ADDRESS.exec(text)?.[1].toLowerCase()}`;
  const key = Object.keys(Object(claims.value)).find((name) => name.toLowerCase() === address);
  return key === undefined ? undefined : claims.get(key);
}

/** An address alone takes the rest of its row from the claim. The proof binds that, and the verdict shows it. */
function rowOf(text: string, claim: Field, notation: Notation): Uint8Array {
  const { columns = [] } = notation as Partial<AbiNotation>;
  if (text.includes(',') || columns.length < 2) return notation.parse(text);
  const stated = (name: string): Field | undefined => (Array.isArray(claim.value) ? undefined : claim.optional(name));
  const keyColumn = columns.findIndex(({ type }) => type === 'address');
  const row = keyColumn >= 0 && stated('row');
  if (row) return notation.fromJson(row.with(row.items().map(({ value }, at) => (at === keyColumn ? text : value))));
  const amount = /^address,uint\d+$/.test(notation.types ?? '') && stated('amount');
  if (!amount) {
    throw new MerkleError(
      'bad-usage',
      `This proof does not tell the rest of the row: give --value all of ${notation.types}.`,
    );
  }
  if (typeof amount.value === 'object') amount.refuse('an amount');
  if (typeof amount.value === 'number' && !Number.isSafeInteger(amount.value)) {
    throw new MerkleError('bad-file', "The claim's amount is too large for a JSON number: give it in --value.");
  }
  return notation.fromJson(claim.with([text, `${amount.value}`]));
}

/** Or the reason why there is none. `notation` is the one that `text` is written in. */
export function ethereumClaim(file: Field, text: string, setup: Setup, notation: Notation): ReadClaim | string {
  const claim = claimFor(file, text);
  if (!claim) return `the file holds no claim for ${quote(text, 200)}.`;
  const found = (proof: Field, row = text): ReadClaim => ({
    madeFor: undefined,
    notation,
    values: [rowOf(row, claim, notation)],
    proof,
  });
  const path = Array.isArray(claim.value) ? claim : claim.get('proof');
  if (!Array.isArray(path.value)) path.refuse('a list');
  if (!setup.numbersRows) return found(path);
  const [, typedIndex, row] = /^\s*(\d{1,15})\s*,(.*,.*)$/s.exec(text) ?? [];
  if (typedIndex === undefined && path === claim) {
    throw new MerkleError('bad-usage', 'A bare path has no index: give it first, as in --value INDEX,ADDRESS,AMOUNT.');
  }
  const index = typedIndex === undefined ? claim.get('index').count() : Number(typedIndex);
  return found(claim.with({ index, proof: path.value }), row);
}
