// What signing needs of a key: its basis at the roots, and the tree of that basis's LDL decomposition.
//
// Here and in all of this folder, every floating-point operation is the reference's, in its order. A form that is equal
// on paper rounds otherwise, on rare messages draws another integer, and so gives away the key to whoever sees both
// signatures. Test signatures do not show that; the digests of `stages.test.ts` do.
import { damagedKeyError, type Spectra, wipe } from '../basis.js';
import { N } from '../constants.js';
import { isSoundWidth } from './draw.js';
import { split } from './halves.js';

/** 1/σ, for the standard deviation of a signature. */
const INVERSE_DEVIATION = 0.005938645309533116;
const TREE_LEVELS = 10;

/** The lists are in the order in which signing meets them: a node, all of its early side, then all of its late side. */
export interface ExpandedKey {
  spectra: Spectra;
  multipliers: Float64Array;
  /** For each leaf, 1/σ of its two draws. */
  widths: Float64Array;
}

/** The entries g00, g01 and g11 of the basis times its adjoint, end to end. */
export function gramOf([b00, b01, b10, b11]: Spectra): Float64Array {
  const gram = new Float64Array(3 * N);
  for (let re = 0, im = N / 2; im < N; re++, im++) {
    gram[re] = b00[re] * b00[re] + b00[im] * b00[im] + (b01[re] * b01[re] + b01[im] * b01[im]);
    gram[2 * N + re] = b10[re] * b10[re] + b10[im] * b10[im] + (b11[re] * b11[re] + b11[im] * b11[im]);
    gram[N + re] = b00[re] * b10[re] + b00[im] * b10[im] + (b01[re] * b11[re] + b01[im] * b11[im]);
    gram[N + im] = b00[im] * b10[re] - b00[re] * b10[im] + (b01[im] * b11[re] - b01[re] * b11[im]);
  }
  return gram;
}

/** A tree in the making. */
interface Growth {
  work: Float64Array;
  multipliers: Float64Array;
  leaves: Float64Array;
  /** The places of the next of each. */
  multiplier: number;
  leaf: number;
}

/** Decomposes the matrix with the diagonal A, D and the corner B, at these offsets: U = B ÷ A and E = D − U·B*. */
function node(tree: Growth, length: number, a: number, b: number, d: number, e: number): void {
  const { work, multipliers, multiplier } = tree;
  for (let re = 0, im = length; re < length; re++, im++) {
    // On paper the diagonal is real. Its imaginary parts are rounding noise, which the reference carries.
    const scale = 1 / (work[a + re] * work[a + re] + work[a + im] * work[a + im]);
    const inverseRe = work[a + re] * scale;
    const inverseIm = -work[a + im] * scale;
    const uRe = work[b + re] * inverseRe - work[b + im] * inverseIm;
    const uIm = work[b + re] * inverseIm + work[b + im] * inverseRe;
    work[e + re] = work[d + re] - (uRe * work[b + re] + uIm * work[b + im]);
    work[e + im] = work[d + im] - (uIm * work[b + re] - uRe * work[b + im]);
    multipliers[multiplier + re] = uRe;
    multipliers[multiplier + im] = -uIm;
  }
  tree.multiplier += 2 * length;
  side(tree, length, e, e + 2 * length);
  side(tree, length, a, e + 2 * length);
}

function side(tree: Growth, length: number, diagonal: number, free: number): void {
  const { work } = tree;
  if (length === 1) {
    tree.leaves[tree.leaf++] = work[diagonal];
    return;
  }
  split(work, length, diagonal, free, free + length);
  node(tree, length >> 1, free, free + length, free, free + 2 * length);
}

export function treeOf(gram: Float64Array): { multipliers: Float64Array; leaves: Float64Array } {
  const multipliers = new Float64Array(TREE_LEVELS * N);
  const leaves = new Float64Array(N);
  // After the Gram matrix, each level has room for its E and for the halves that make its children.
  const work = new Float64Array(gram.length + 4 * N);
  work.set(gram);
  node({ work, multipliers, leaves, multiplier: 0, leaf: 0 }, N / 2, 0, N, 2 * N, gram.length);
  wipe(work);
  return { multipliers, leaves };
}

export function wipeExpandedKey({ spectra, multipliers, widths }: ExpandedKey): void {
  wipe(...spectra, multipliers, widths);
}

/** As secret as the basis, of which it keeps a copy. Throws `invalid-key` for one with which a draw might never end. */
export function expandKey({ spectra }: { spectra: Spectra }): ExpandedKey {
  const gram = gramOf(spectra);
  const { multipliers, leaves: widths } = treeOf(gram);
  wipe(gram);
  let isSound = true;
  for (let leaf = 0; leaf < N; leaf++) {
    widths[leaf] = Math.sqrt(widths[leaf]) * INVERSE_DEVIATION;
    isSound &&= isSoundWidth(widths[leaf]);
  }
  if (isSound) return { spectra: spectra.map((spectrum) => spectrum.slice()) as Spectra, multipliers, widths };
  wipe(multipliers, widths);
  throw damagedKeyError();
}
