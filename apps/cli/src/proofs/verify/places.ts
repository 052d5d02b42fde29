// Which of a file's values the user asks about.
import type { Field } from '../../io/json-file.js';
import { batchOf } from '../../lists/values/batch.js';
import type { Notation } from '../../lists/values/notation.js';
import { indicesOf } from '../../lists/values/search.js';
import type { Claim } from '../proof-file.js';

export type ReadClaim = Claim<Field>;

/** A value, by the number of its claim and its place in that claim. */
export interface Place {
  claim: number;
  at: number;
}

export function placesIn(claims: ReadClaim[]): Place[] {
  return claims.flatMap(({ values }, claim) => values.map((_, at) => ({ claim, at })));
}

/** The places of the value that `text` names, in this notation. */
export function placesOf(text: string, claims: ReadClaim[], notation: Notation): Place[] {
  const places = placesIn(claims).filter(({ claim }) => {
    const { format, types } = claims[claim].notation;
    // Text and hex are compared as bytes, but only a file has a path, and only a row has columns.
    return types === notation.types && (format === 'file') === (notation.format === 'file');
  });
  const values = batchOf(places.map(({ claim, at }) => claims[claim].values[at]));
  const [found] = notation.find?.(values, [text]) ?? indicesOf(values, [notation.parse(text)]);
  return found.map((index) => places[index]);
}
