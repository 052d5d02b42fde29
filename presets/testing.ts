// What the tests of every package share. It imports none of the packages.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const repoRoot: string = fileURLToPath(new URL('..', import.meta.url));

/** The back end that the suite runs on, for a test to go back to after it has chosen another. */
export const suiteBackend = (['wasm', 'js'] as const).find((name) => name === process.env.TEST_BACKEND) ?? 'auto';

/** Whether to run the tests that need nothing but many seconds. CI does, and a plain `npm test` stays under four minutes. */
export const withSlowTests: boolean = Boolean(process.env.TEST_SLOW);

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
export const unhex = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'hex'));
export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
export const concat = (...parts: Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));
export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Bytes that look random and are the same in every run. */
export function seededBytes(length: number, seed = 1): Uint8Array {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return new Uint8Array(length).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 11;
  });
}

/** A copy with one bit changed. */
export function flipped(bytes: Uint8Array, at = 0): Uint8Array {
  const copy = new Uint8Array(bytes);
  copy[at] ^= 1;
  return copy;
}

/** Where `fixtures/NAME` is, beside or above the test file whose `import.meta.url` is given. */
export function fixtureUrl(testUrl: string, name: string): URL {
  let folder = new URL('.', testUrl);
  while (!existsSync(new URL('fixtures', folder)) && folder.pathname !== '/') folder = new URL('..', folder);
  return new URL(`fixtures/${name}`, folder);
}

export function fixture(testUrl: string, name: string): unknown {
  return JSON.parse(readFileSync(fixtureUrl(testUrl, name), 'utf8'));
}

/** The path of other people's published test data, or `undefined` when it is absent. CI must have it. */
export function publicData(name: string): string | undefined {
  const path = join(repoRoot, '../shared/public', name);
  if (existsSync(path)) return path;
  if (process.env.REQUIRE_PUBLIC_DATA) throw new Error(`The public test data ${name} is missing.`);
  return undefined;
}

/** Matches a `MerkleError` by its code: `expect(run).toThrow(failure('invalid-index'))`. */
export function failure(code: string): unknown {
  return expect.objectContaining({ name: 'MerkleError', code });
}

/** A new folder, removed when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'merkle-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs an ES module in a new process, as if it stood beside the test file, and returns what it printed. */
export function runModule(testUrl: string, code: string, flags: string[] = []): string {
  const cwd = fileURLToPath(new URL('.', testUrl));
  return execFileSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    cwd,
    encoding: 'utf8',
  }).trim();
}
