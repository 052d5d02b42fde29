// Each library exports the union of its error codes, and nothing of ours takes an error's message apart.
import { relative } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { repoRoot } from '../presets/testing.js';
import { libraries, nodesWhere, placeOf, thrownBy, unionNameOf, unionOf } from './thrown-codes.js';

describe.each(libraries)('$name', (library) => {
  const file = `${relative(repoRoot, library.folder)}/src/error-codes.ts`;
  const thrown = thrownBy(library);
  const union = unionOf(library);
  const isUnionName = (member) => member.endsWith('ErrorCode');

  test('exports a union of just the codes that its source throws', () => {
    const name = unionNameOf(library.name);
    expect(union, `Declare the type ${name} in ${file}, and export it from index.ts.`).not.toEqual([]);
    const missing = new Map(thrown.filter(({ code }) => code && !union.includes(code)).map((one) => [one.code, one]));
    const unused = union.filter((member) => !isUnionName(member) && !thrown.some(({ code }) => code === member));
    const steps = [
      ...thrown.filter(({ code }) => !code).map(({ place }) => `At ${place}, write the code as a string literal.`),
      ...[...missing.values()].map(({ code, place }) => `Add the line  | '${code}'  to ${file}: ${place} throws it.`),
      ...unused.map((code) => `Remove the line  | '${code}'  from ${file}: nothing throws it.`),
    ];
    expect(steps, steps.join('\n')).toEqual([]);
  });

  test('includes the unions of the libraries that it calls', () => {
    const called = Object.keys(library.manifest.dependencies ?? {}).filter((name) => name.startsWith('@x/'));
    const missing = called.filter((name) => !union.includes(unionNameOf(name)));
    const steps = missing.map((name) => `Add the line  | ${unionNameOf(name)}  to ${file}, imported from ${name}.`);
    expect(steps, steps.join('\n')).toEqual([]);
  });
});

test.each([
  ['@x/tree', 'partial-range', 'directly'],
  ['@x/tree', 'invalid-value', "by a subclass's call of super"],
  ['@x/frontier', 'invalid-capacity', "through another package's helper"],
  ['@x/stateproof', 'invalid-trust', 'through a private field'],
  ['@x/codec', 'non-canonical', 'through a typed field'],
  ['@x/lists', 'cannot-write', 'in a template'],
])('the search finds that %s throws %s %s', (name, code) => {
  expect(thrownBy(libraries.find((library) => library.name === name)).map((found) => found.code)).toContain(code);
});

test("no source searches or rewrites an error's message", () => {
  const METHODS = /^(replace(All)?|match(All)?|split|slice|substring|search|indexOf|includes|startsWith|endsWith)$/;
  const isMessage = (node) => /(^|\W)(error|cause)\b.*\.message\)?$|^messageOf\(/is.test(node?.getText() ?? '');
  const parsers = nodesWhere((node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { name, expression } = node.expression;
    return /^(test|exec)$/.test(name.text)
      ? isMessage(node.arguments[0])
      : METHODS.test(name.text) && isMessage(expression);
  });
  // These read messages that are not ours, and that come with no data.
  expect(
    parsers.map((node) => placeOf(node).split(':')[0]).sort(),
    'Read `details`, and add to it what is missing.',
  ).toEqual([
    // Keeps the first line of the module loader's message.
    'apps/cli/src/signing/schemes/mss.ts',
    // Shortens a parser's message, which may quote the file.
    'integrations/lists/src/workbook/rows.ts',
    // SQLite has no code for a transaction inside another.
    'packages/mss/src/sqlite/database.ts',
  ]);
});
