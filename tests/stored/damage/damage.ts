// Damages what is valid. The outcome must be a refusal, or success only where the meaning has not changed.
import { MerkleError } from '@x/hash';
import fc from 'fast-check';
import { expect } from 'vitest';
import { stored } from '../frozen.js';

/** Headers are short, so the first bytes get their own share of the damage. */
export function damagedBytes(bytes) {
  const place = fc.oneof(fc.nat(Math.min(40, bytes.length - 1)), fc.noBias(fc.nat(bytes.length - 1)));
  const spliced = (at, cut, added) =>
    new Uint8Array(Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]));
  return fc.oneof(
    fc.tuple(place, fc.nat(7)).map(([at, bit]) => bytes.with(at, bytes[at] ^ (1 << bit))),
    fc.tuple(place, fc.nat(8), fc.uint8Array({ maxLength: 8 })).map((change) => spliced(...change)),
    place.map((at) => spliced(at, 4, Uint8Array.of(255, 255, 255, 255))),
    place.map((at) => bytes.slice(0, at)),
  );
}

const ODD_VALUES = fc.constantFrom(
  undefined,
  null,
  true,
  0,
  -1,
  0.5,
  2 ** 32,
  2 ** 53,
  Number.NaN,
  2n ** 64n,
  '',
  '1',
  [],
  {},
  [[]],
  { toString: 0 },
);

/** One part changed, anywhere in the value. */
export function damagedValue(value) {
  const changes = [ODD_VALUES];
  if (value instanceof Uint8Array) changes.push(value.length > 0 ? damagedBytes(value) : fc.uint8Array());
  else if (typeof value === 'string')
    changes.push(damagedBytes(Buffer.from(value || ' ')).map((bytes) => Buffer.from(bytes).toString()));
  else if (typeof value === 'number' || typeof value === 'bigint') changes.push(fc.nat(300).map(value.constructor));
  else if (typeof value === 'object') {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    const rebuild = (changed) => {
      if (Array.isArray(value)) return changed.map(([, item]) => item);
      return value instanceof Map ? new Map(changed) : Object.fromEntries(changed);
    };
    for (const [at, [key, item]] of entries.entries()) {
      changes.push({ weight: 4, arbitrary: damagedValue(item).map((bad) => rebuild(entries.with(at, [key, bad]))) });
      changes.push(fc.constantFrom(rebuild(entries.toSpliced(at, 1)), rebuild([...entries, [key, item]])));
    }
  }
  return fc.oneof(...changes);
}

export async function refusalOr(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof MerkleError) return false;
    throw error;
  }
}

/** The counts are small, to keep the suite quick. `TIMES=50` tries fifty times as many cases. */
export const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), {
    numRuns: numRuns * Number(process.env.TIMES ?? 1),
    endOnFailure: true,
  });

const asJson = (value) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item)) ?? '';

/** As bytes or as a value. */
export const damagedJson = (bytes) =>
  fc.oneof(damagedBytes(bytes), damagedValue(JSON.parse(Buffer.from(bytes))).map(asJson));
export const damagedFile = (path) => damagedJson(stored(path));

// The command prints any exception as one line, so these are the words of one that it did not mean.
const UNMEANT =
  /Cannot read properties|is not a function|is not iterable|Cannot convert|Cannot destructure|out of range\b.*Received|The .* argument must|Invalid (typed )?array/;

export function checkOutcome({ status, stdout, stderr }) {
  expect(stderr).not.toMatch(UNMEANT);
  if (status === 2)
    expect({ stdout, stderr }).toEqual({
      stdout: '',
      stderr: expect.stringMatching(/^(merkle: Warning: .+\n)*merkle: (?!Warning).+\n$/),
    });
  if (status === 1) expect(stdout).toMatch(/^Invalid/);
}

/** `run` gives a command the file. If it takes a damaged one, it prints no line that it does not for the valid one. */
export async function showsNothingNew(valid, damaged, numRuns, run) {
  const truth = await run(valid);
  expect(truth.status).toBe(0);
  await forAll(damaged(valid), numRuns, async (bad) => {
    const outcome = await run(bad);
    checkOutcome(outcome);
    if (outcome.status === 0)
      expect(truth.stdout.split('\n')).toEqual(expect.arrayContaining(outcome.stdout.split('\n')));
  });
}
