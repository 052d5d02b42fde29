// The rules between packages, checked on their manifests and on every file that they hold.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entryFields } from '../presets/manifest.js';
import { repoRoot } from '../presets/testing.js';
import { codeFiles, scan, scanFile, targetOf } from './imports.js';
import { manifestOf, members, published } from './workspace.js';

const PACKAGES = ['codec', 'frontier', 'hash', 'kts', 'mss', 'tree'];
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

const isInside = (folder, path) => `${path}${sep}`.startsWith(`${folder}${sep}`);
const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];

/** The source files that importing these loads at once. */
function loadedBy(entries) {
  const files = new Set(entries);
  for (const file of files) {
    for (const { specifier, kind } of scanFile(file).imports) {
      if (kind === 'static' && specifier.startsWith('.')) {
        files.add(targetOf(file, specifier));
      }
    }
  }
  return files;
}

const packages = members('packages');
const workspaceNames = [...published.map(({ name }) => name), 'examples', 'tests', 'bench'];
const isOurs = (name) => name.startsWith('@x/') || workspaceNames.includes(name);

test('the scanner sees every form of import, and Buffer only in code', () => {
  const { imports, usesBuffer } = scan(`
    import a from 'a'; import 'b'; export * from 'c'; import { type D } from 'd';
    import type { E } from 'e'; export type { F } from 'f'; type G = import('g').G;
    await import('h'); require('i');
    const text = "import 'j'; Buffer"; // import 'k'; Buffer
    new ArrayBuffer(0);`);
  expect(imports.map(({ specifier, kind }) => `${specifier} ${kind}`).join()).toBe(
    'a static,b static,c static,d static,e type,f type,g type,h dynamic,i dynamic',
  );
  expect(usesBuffer).toBe(false);
  for (const text of ['Buffer.alloc(1)', 'globalThis.Buffer', 'let a: Buffer'])
    expect(scan(text).usesBuffer).toBe(true);
});

test('packages/ holds just the libraries of the design', () => {
  const names = packages.map((folder) => basename(folder));
  expect(names).toEqual(PACKAGES);
});

test('a test file that replaces a module has a process of its own', () => {
  const folders = [...published.map(({ folder }) => join(folder, 'test')), join(repoRoot, 'tests')];
  const mocking = folders.flatMap(codeFiles).filter((file) => /\bvi\.(doM|m)ock\(/.test(readFileSync(file, 'utf8')));
  expect(mocking.length).toBeGreaterThan(0);
  expect(mocking.filter((file) => !file.endsWith('.isolated.test.ts'))).toEqual([]);
});

test.each(published.filter(({ entries }) => entries.length > 0))('$name leads to both builds', ({ manifest }) => {
  const expected = entryFields(
    Object.keys(manifest.exports).filter((subpath) => subpath !== './package.json'),
    manifest.name === '@x/hash',
  );
  // As text, since the order of conditions decides.
  expect(JSON.stringify(Object.keys(expected).map((field) => manifest[field]))).toBe(
    JSON.stringify(Object.values(expected)),
  );
});

describe.each(packages.map((folder) => [basename(folder), folder]))('packages/%s', (name, folder) => {
  const manifest = manifestOf(folder);
  const allowed = name === 'hash' ? [] : ['@x/hash'];
  const source = join(folder, 'src');
  const shown = (file) => relative(folder, file);
  const importsOf = (files) =>
    files.flatMap((file) => scanFile(file).imports.map((found) => ({ file: shown(file), ...found })));

  test('is an ES module without side effects, named after its folder', () => {
    expect(manifest).toMatchObject({ name: `@x/${name}`, type: 'module', sideEffects: false });
  });

  test('declares no workspace package but @x/hash', () => {
    const declared = DEPENDENCY_FIELDS.flatMap((field) => Object.entries(manifest[field] ?? {}));
    const ours = declared.filter(([other, range]) => isOurs(other) || /^(workspace|link|file):|^npm:@x\//.test(range));
    expect(ours.map(([other]) => other)).toEqual(allowed);
    expect(Object.keys(manifest.dependencies ?? {}).filter(isOurs)).toEqual(allowed);
  });

  test('imports no workspace package but @x/hash, in tests and types too', () => {
    const strays = importsOf(codeFiles(folder)).filter(({ file, specifier }) => {
      if (!/^[./]/.test(specifier)) {
        return isOurs(packageOf(specifier)) && ![manifest.name, ...allowed].includes(packageOf(specifier));
      }
      const target = resolve(folder, dirname(file), specifier);
      if (isInside('src', file)) return !isInside(source, target);
      return !isInside(folder, target) && !isInside(join(repoRoot, 'presets'), target);
    });
    expect(strays).toEqual([]);
  });

  test('has source that imports only what its users will have installed', () => {
    const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const undeclared = importsOf(codeFiles(source)).filter(
      ({ specifier }) =>
        !specifier.startsWith('.') && !isBuiltin(specifier) && !installed.includes(packageOf(specifier)),
    );
    expect(undeclared).toEqual([]);
  });

  test('uses Buffer and static imports from Node only behind a /node subpath', () => {
    const entries = Object.entries(manifest.exports).filter(([subpath]) => subpath !== './package.json');
    const sourcesOf = (forNode) =>
      entries
        .filter(([subpath]) => subpath.endsWith('/node') === forNode)
        .map(([, target]) => join(source, `${basename(target.default, '.js')}.ts`));
    const forBrowsers = loadedBy(sourcesOf(false));
    const forNode = loadedBy(sourcesOf(true));
    // A worker's file runs only in a thread that Node has started.
    const isNodeOnly = (file) => forNode.has(file) || /worker\.ts$/.test(file);
    const portable = codeFiles(source).filter((file) => forBrowsers.has(file) || !isNodeOnly(file));

    expect(portable).toContain(join(source, 'index.ts'));
    expect(portable.filter((file) => scanFile(file).usesBuffer).map(shown)).toEqual([]);
    const needsNode = (specifier) => isBuiltin(specifier) || /^node:|^@x\/.*\/node$/.test(specifier);
    expect(importsOf(portable).filter(({ specifier, kind }) => kind === 'static' && needsNode(specifier))).toEqual([]);
  });
});
