// Gives every verifier the same bad arguments, and holds it to its row of the table in docs/errors.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repoRoot } from '../presets/testing.js';
import { VALID_CALLS } from './verifiers.js';
import { published } from './workspace.js';

const page = readFileSync(join(repoRoot, 'docs/errors.md'), 'utf8');
const TABLE = Object.fromEntries(
  [...page.split('\n## Verifiers\n')[1].matchAll(/^\| `@x\/.*/gm)].map(([row]) => {
    const [entry, name, ...outcomes] = row
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
    return [`${entry} ${name}`, outcomes];
  }),
);

const detached = new Uint8Array(32);
structuredClone(detached.buffer, { transfer: [detached.buffer] });
const BAD = [
  undefined,
  null,
  true,
  -1,
  0.5,
  2n ** 64n,
  Symbol('bad'),
  () => {},
  {},
  [null],
  '\ud800',
  'no',
  '0x00',
  new Uint8Array(3),
  detached,
];

/** Copies of a proof in which one part, at any depth, is a bad argument. Of a list, only the first item is replaced. */
function* spoiled(whole) {
  if (whole?.constructor !== Object && !Array.isArray(whole)) return;
  for (const [name, part] of Object.entries(whole).slice(0, Array.isArray(whole) ? 1 : undefined)) {
    for (const other of [...BAD, ...spoiled(part)]) {
      if (other !== part) yield Object.assign(Array.isArray(whole) ? [...whole] : { ...whole }, { [name]: other });
    }
  }
}

async function outcomesOf(candidates, call) {
  const outcomes = new Set();
  for (const candidate of candidates) {
    try {
      outcomes.add(String(await call(candidate)));
    } catch (error) {
      outcomes.add(error.name === 'MerkleError' ? error.code : String(error));
    }
  }
  return [...outcomes].sort().join(', ');
}

describe.each(Object.entries(VALID_CALLS))('%s', (name, [verify, trusted, value, proof]) => {
  test('accepts the call that the other tests damage', async () => {
    expect(await verify(trusted, value, proof)).toBe(true);
  });

  test('answers bad arguments as the table says', async () => {
    const ifTaken = (argument, call) => (argument === undefined ? 'none' : outcomesOf(BAD, call));
    const found = [
      await outcomesOf([...BAD, ...spoiled(proof)], (bad) => verify(trusted, value, bad)),
      await ifTaken(value, (bad) => verify(trusted, bad, proof)),
      await ifTaken(trusted, (bad) => verify(bad, value, proof)),
    ];
    expect(found, `The row of ${name} in docs/errors.md`).toEqual(TABLE[name]);
  });
});

test('a malformed proof is always false', () => {
  expect(Object.entries(TABLE).filter(([, [ofProof]]) => ofProof !== 'false')).toEqual([]);
});

/** The functions, static methods (`Class.name`) and methods (`Class#name`) whose names begin with verify. */
function verifiersIn(exported) {
  const methodsOf = (owner) =>
    owner ? [...Object.getOwnPropertyNames(owner), ...methodsOf(Object.getPrototypeOf(owner))] : [];
  const names = Object.entries(exported).flatMap(([name, item]) => [
    name,
    ...(item?.prototype ? methodsOf(item).map((method) => `${name}.${method}`) : []),
    ...methodsOf(item?.prototype).map((method) => `${name}#${method}`),
  ]);
  return [...new Set(names.filter((name) => /(^|[.#])verify([A-Z]\w*)?$/.test(name)))];
}

test('the table has every verifier that is exported', async () => {
  const found = [];
  // Each family of @x/proofs has the main entry's functions again, for fewer schemes.
  const entries = published.flatMap((library) => library.entries).filter((entry) => !entry.startsWith('@x/proofs/'));
  for (const entry of entries) found.push(...verifiersIn(await import(entry)).map((name) => `${entry} ${name}`));
  expect(Object.keys(VALID_CALLS).sort(), 'Add a valid call to tests/verifiers.ts.').toEqual(found.sort());
  expect(Object.keys(TABLE).sort(), 'Add a row to docs/errors.md.').toEqual(found);
});
