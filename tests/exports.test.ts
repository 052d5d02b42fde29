// A line that leaves a snapshot breaks someone's program. For an addition: `npm test -- tests/exports --update`.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { workspace } from '../apps/cli/test/harness.js';
import { published } from './workspace.js';

const libraries = published.filter(({ entries }) => entries.length > 0);
const typesOf = ({ folder, manifest, name }, entry) =>
  join(folder, manifest.exports[`.${entry.slice(name.length)}`].types.default);
const program = ts.createProgram(
  libraries.flatMap((library) => library.entries.map((entry) => typesOf(library, entry))),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

/** One code a line, so that a new code takes no line out of a snapshot. */
const spreadCodes = (text) =>
  /^type \w+ErrorCode =/.test(text) ? text.slice(0, -1).replace(/ [=|] /g, '\n    | ') : text;

/** Without the names that the build makes up, which change with the layout of its chunks. */
function declarationOf(exported) {
  const { declarations } = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  return declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/\bdeclare |\$\d+\b/g, '');
}

test.each(libraries)('the exports of $name', async (library) => {
  const sections = library.entries.flatMap((entry) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(typesOf(library, entry))),
    );
    return [
      `// ${entry}`,
      ...exported
        .sort((one, other) => (one.name < other.name ? -1 : 1))
        .map(declarationOf)
        .map(spreadCodes),
    ];
  });
  await expect(`${sections.join('\n')}\n`).toMatchFileSnapshot(`fixtures/exports/${library.name.slice(3)}.txt`);
});

test('the commands and their flags', async () => {
  const { merkle } = workspace();
  const lines = [];
  const commandsIn = async (help) => (await merkle(help)).stdout.match(/(?<=^ {2})(?!help|merkle)[a-z][a-z-]+/gm);
  const ofLog = (await commandsIn('log --help')).map((name) => `log ${name}`);
  for (const command of [...(await commandsIn('--help')), ...ofLog]) {
    const flags = (await merkle(`${command} --help`)).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+( <)?/gm);
    lines.push(...flags.sort().map((flag) => `${command} ${flag.replace('<', 'VALUE')}`));
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('fixtures/exports/cli.txt');
});
