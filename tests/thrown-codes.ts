// Finds the codes that the libraries' sources give to a MerkleError, also through the parameters of their helpers.
import { basename, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { repoRoot } from '../presets/testing.js';
import { codeFiles } from './imports.js';
import { published } from './workspace.js';

export const libraries = published.filter(({ entries }) => entries.length > 0);

const paths = Object.fromEntries(
  libraries.flatMap(({ name, folder, entries }) =>
    entries.map((entry) => [
      entry,
      [join(folder, `src/${entry.slice(name.length + 1).replace('/', '-') || 'index'}.ts`)],
    ]),
  ),
);
const files = published.flatMap(({ folder }) => codeFiles(join(folder, 'src')));
// Only our own files are loaded, which is enough to follow a name, and takes a fraction of the time.
const options = { paths, module: ts.ModuleKind.Preserve, strict: true, noLib: true, noResolve: true, types: [] };
const program = ts.createProgram(files, options);
const checker = program.getTypeChecker();

/** Every node of every source that passes `test`. */
export function nodesWhere(test) {
  const found = [];
  function visit(node) {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  }
  for (const file of files) visit(program.getSourceFile(file));
  return found;
}

export function placeOf(node) {
  const file = node.getSourceFile();
  const path = relative(repoRoot, file.fileName).replaceAll(sep, '/');
  return `${path}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

const calls = nodesWhere((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
const assignments = nodesWhere(
  (node) => ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken,
);

function declarationOf(node) {
  const symbol = checker.getSymbolAtLocation(node);
  return (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** The calls of a function, a method or a class, with those of `super`. */
function callsOf(declaration) {
  const name = declaration.name?.text;
  return calls.filter(
    ({ expression }) =>
      ((expression.name ?? expression).text === name || expression.kind === ts.SyntaxKind.SuperKeyword) &&
      (declarationOf(expression) ?? checker.getTypeAtLocation(expression).symbol?.valueDeclaration) === declaration,
  );
}

function literalsOf(node) {
  const type = checker.getTypeAtLocation(node);
  const members = type.isUnion() ? type.types : [type];
  return members.every((member) => member.isStringLiteral()) ? members.map(({ value }) => value) : undefined;
}

function argumentsFor(parameter) {
  const { parent } = parameter;
  const callee = ts.isConstructorDeclaration(parent) || ts.isArrowFunction(parent) ? parent.parent : parent;
  const at = parent.parameters.indexOf(parameter);
  return callsOf(callee).flatMap((call) => call.arguments?.[at] ?? parameter.initializer ?? []);
}

/** `{ code, node }` for each value that the expression can have. `code` is missing where that cannot be told. */
function valuesOf(node, seen = new Set()) {
  if (seen.has(node)) return [];
  const follow = (nodes) => nodes.flatMap((next) => valuesOf(next, new Set([...seen, node])));
  if (ts.isConditionalExpression(node)) return follow([node.whenTrue, node.whenFalse]);
  if (ts.isBinaryExpression(node)) return follow([node.left, node.right]);
  if (ts.isTemplateExpression(node) && node.templateSpans.length === 1) {
    const [{ expression, literal }] = node.templateSpans;
    return follow([expression]).map(({ code }) => ({ code: code && node.head.text + code + literal.text, node }));
  }
  const literals = literalsOf(node);
  if (literals) return literals.map((code) => ({ code, node }));
  const declaration = declarationOf(node);
  // Another error's code is passed on, and counts where it was first thrown.
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'code') return [];
  if (declaration && ts.isBindingElement(declaration) && node.text === 'code') return [];
  if (declaration && ts.isParameter(declaration)) return follow(argumentsFor(declaration));
  if (declaration?.initializer) return follow([declaration.initializer]);
  const assigned = assignments.filter(
    ({ left }) => declaration && left.getText() === node.getText() && declarationOf(left) === declaration,
  );
  return assigned.length > 0 ? follow(assigned.map(({ right }) => right)) : [{ node }];
}

const [errorClass] = nodesWhere((node) => ts.isClassDeclaration(node) && node.name?.text === 'MerkleError');
// A bad row of a list is kept as data, and the first one's code is thrown at the end.
const keepers = nodesWhere((node) => ts.isMethodDeclaration(node) && node.name.text === 'addBadRow');
const thrown = [errorClass, ...keepers].flatMap(callsOf).flatMap((call) => valuesOf(call.arguments[0]));

/** The codes that the library's own source throws, each with a place. */
export function thrownBy({ folder }) {
  const source = `${relative(repoRoot, folder).replaceAll(sep, '/')}/src/`;
  return thrown
    .map(({ code, node }) => ({ code, place: placeOf(node) }))
    .filter(({ place }) => place.startsWith(source));
}

export function unionNameOf(name) {
  const short = name === '@x/stateproof' ? 'StateProof' : basename(name);
  return `${short[0].toUpperCase()}${short.slice(1)}ErrorCode`;
}

/** The members of the union that the main entry exports: its own codes, and the names of other unions. */
export function unionOf({ name, folder }) {
  const entry = checker.getSymbolAtLocation(program.getSourceFile(join(folder, 'src/index.ts')));
  const exported = checker.getExportsOfModule(entry).find((symbol) => symbol.name === unionNameOf(name));
  const type = exported && checker.getAliasedSymbol(exported).declarations[0].type;
  return (type?.types ?? []).map((member) => member.literal?.text ?? member.getText());
}
