import { type BigIntStats, fstatSync, statSync } from 'node:fs';

export type Stats = BigIntStats;

/**
 * Of a path, or of an open descriptor. Without `bigint`, Node keeps the result where its module loader looks too, and
 * after the stat of a pipe the next `import()` does not resolve symbolic links.
 */
export function statOf(file: string | number): Stats {
  return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
}

export function statIfThere(path: string): Stats | undefined {
  try {
    return statOf(path);
  } catch {
    // Opening the path will name the cause.
    return undefined;
  }
}

export function isDirectory(path: string): boolean {
  return path !== '-' && statIfThere(path)?.isDirectory() === true;
}
