// The parameter sets of RFC 8554 and RFC 9858, and their type codes.
import { MerkleError } from '@x/hash';
import { chainHash } from '@x/hash/chains';
import { checkWhole, describeValue, isWhole } from '@x/hash/internal';

export type LmsHash = 'sha256' | 'sha256-192' | 'shake256' | 'shake256-192';

export interface LmsLevel {
  /** 5, 10, 15, 20 or 25: a tree has 2^height leaves. */
  height: number;
  /** 1, 2, 4 or 8 bits for each chain. A greater width gives shorter signatures, and takes longer. */
  width: number;
}

/** All that follows from a tree's two type codes. */
export interface TreeType extends LmsLevel {
  hash: LmsHash;
  lmsType: number;
  otsType: number;
  /** The bytes in a digest: the RFC's `n`. */
  size: number;
  /** The chains of a one-time key: the RFC's `p`. */
  chains: number;
}

export const ID_SIZE = 16;
export const MOST_LEVELS = 8;
// In the order of their type codes.
const HASHES: readonly LmsHash[] = ['sha256', 'sha256-192', 'shake256', 'shake256-192'];
const HEIGHTS = [5, 10, 15, 20, 25];
const WIDTHS = [1, 2, 4, 8];
const FIRST_LMS_TYPE = 5;
const FIRST_OTS_TYPE = 1;

/** `undefined` for an unknown code, or codes of two families. */
export function typeOfCodes(lmsType: number, otsType: number): TreeType | undefined {
  const family = Math.floor((lmsType - FIRST_LMS_TYPE) / HEIGHTS.length);
  const hash = HASHES[family];
  if (!hash || family !== Math.floor((otsType - FIRST_OTS_TYPE) / WIDTHS.length)) return undefined;
  const height = HEIGHTS[(lmsType - FIRST_LMS_TYPE) % HEIGHTS.length];
  const width = WIDTHS[(otsType - FIRST_OTS_TYPE) % WIDTHS.length];
  const { size } = chainHash(hash);
  const digits = (8 * size) / width;
  const checksumBits = 32 - Math.clz32(digits * (2 ** width - 1));
  return { hash, height, width, lmsType, otsType, size, chains: digits + Math.ceil(checksumBits / width) };
}

/** The trees of every height that have this one-time type. */
export function typesWith(otsType: number): TreeType[] {
  const first = FIRST_LMS_TYPE + Math.floor((otsType - FIRST_OTS_TYPE) / WIDTHS.length) * HEIGHTS.length;
  return HEIGHTS.flatMap((_, at) => typeOfCodes(first + at, otsType) ?? []);
}

function placeOf(value: number, name: string, choices: number[]): number {
  if (choices.includes(value)) return choices.indexOf(value);
  const message = `A level's ${name} must be one of ${choices.join(', ')}, not ${describeValue(value)}.`;
  throw new MerkleError('invalid-levels', message, { details: { field: name, choices: [...choices] } });
}

export function typesOf(hash: LmsHash, levels: readonly LmsLevel[]): TreeType[] {
  // Refuses an unknown name.
  chainHash(hash);
  if (!Array.isArray(levels) || !isWhole(levels.length, 1, MOST_LEVELS)) {
    throw new MerkleError('invalid-levels', `A key has a list of 1 to ${MOST_LEVELS} levels, each { height, width }.`, {
      details: { limit: MOST_LEVELS },
    });
  }
  const family = HASHES.indexOf(hash);
  return Array.from(levels, (level: LmsLevel): TreeType => {
    const lmsType = FIRST_LMS_TYPE + family * HEIGHTS.length + placeOf(level?.height, 'height', HEIGHTS);
    const otsType = FIRST_OTS_TYPE + family * WIDTHS.length + placeOf(level.width, 'width', WIDTHS);
    return typeOfCodes(lmsType, otsType) as TreeType;
  });
}

export function totalHeight(levels: readonly LmsLevel[]): number {
  return levels.reduce((sum, { height }) => sum + height, 0);
}

/** The fewest levels that sign `uses` times, up to 2^32, with no tree that takes more than seconds to make. */
export function levelsFor(uses: number): LmsLevel[] {
  checkWhole('invalid-uses', 'uses', uses, 1);
  const levels: LmsLevel[] = [];
  let wanted = Math.min(uses, 2 ** 32);
  do {
    levels.push({ height: wanted > 2 ** 5 ? 10 : 5, width: 8 });
    wanted /= 2 ** 10;
  } while (wanted > 1);
  return levels;
}
