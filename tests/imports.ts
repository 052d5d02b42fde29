// Which files import which, read from their syntax.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

export function codeFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(node_modules|dist|\..*)$|\.bundled_/.test(entry.name)) return [];
    if (entry.isDirectory()) return codeFiles(join(folder, entry.name));
    return /\.[cm]?[jt]s$/.test(entry.name) ? [join(folder, entry.name)] : [];
  });
}

/** What a text imports (`static`, `dynamic` or `type`), and whether it names `Buffer` outside comments and strings. */
export function scan(text) {
  const imports = [];
  let usesBuffer = false;
  const add = (node, kind) => node && ts.isStringLiteralLike(node) && imports.push({ specifier: node.text, kind });
  function visit(node) {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly ? 'type' : 'static');
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly ? 'type' : 'static');
    else if (ts.isImportTypeNode(node)) add(node.argument.literal, 'type');
    else if (ts.isCallExpression(node) && /^(import|require)$/.test(node.expression.getText())) {
      add(node.arguments[0], 'dynamic');
    } else if (ts.isIdentifier(node) && node.text === 'Buffer') usesBuffer = true;
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true));
  return { imports, usesBuffer };
}

export const scanFile = (file) => scan(readFileSync(file, 'utf8'));

/** The source file that a relative import names. */
export const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));
