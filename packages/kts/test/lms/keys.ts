import { LmsSigner } from '@x/kts/lms';
import { seededBytes } from '../../../../presets/testing.js';

export const HASHES = ['sha256', 'sha256-192', 'shake256', 'shake256-192'];
export const HEIGHTS = [5, 10, 15, 20, 25];
export const WIDTHS = [1, 2, 4, 8];

/** The same key every time, with the width that is quickest to make. */
export function quickKey(heights: number[], options = {}) {
  const levels = heights.map((height) => ({ height, width: 2 }));
  const seed = seededBytes(options.hash?.endsWith('192') ? 24 : 32);
  return LmsSigner.create({ levels, seed, id: seededBytes(16, 2), ...options });
}
