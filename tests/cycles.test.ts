// Imports run one way, between files and between folders. Type imports and `import()` count too.
import { join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot } from '../presets/testing.js';
import { codeFiles, scanFile, targetOf } from './imports.js';
import { published } from './workspace.js';

/** An import is an arrow between the two neighbours, files or folders, at which its ends part. */
function arrowsOf(imports) {
  const arrows = new Map();
  for (const ends of imports) {
    const [from, to] = ends.map((path) => path.split('/'));
    const parting = from.findIndex((name, at) => name !== to[at]) + 1;
    const [tail, head] = [from, to].map((names) => names.slice(0, parting).join('/'));
    arrows.set(tail, new Set(arrows.get(tail)).add(head));
  }
  return arrows;
}

function findCycle(imports) {
  const arrows = arrowsOf(imports);
  const cleared = new Set();
  function from(place, trail) {
    if (trail.includes(place)) return [...trail.slice(trail.indexOf(place)), place].join(' > ');
    if (cleared.has(place)) return undefined;
    cleared.add(place);
    return [...(arrows.get(place) ?? [])].map((next) => from(next, [...trail, place])).find(Boolean);
  }
  return [...arrows.keys()].map((place) => from(place, [])).find(Boolean);
}

test.each([
  ['a b, b c, a c', undefined],
  ['a b, b c, c a', 'a > b > c > a'],
  ['x/a x/b, x/b x/a', 'x/a > x/b > x/a'],
  ['x/a y/a, y/b x/b', 'x > y > x'],
  ['entry x/a, x/a base', undefined],
])('the imports %s have the cycle %s', (imports, cycle) => {
  expect(findCycle(imports.split(', ').map((pair) => pair.split(' ')))).toBe(cycle);
});

const folders = [...published.map(({ folder }) => relative(repoRoot, folder)), 'bench'];

test.each(folders)('%s has no cycle', (folder) => {
  const source = join(repoRoot, folder, 'src');
  const shown = (file) => relative(source, file).replaceAll(sep, '/');
  const imports = codeFiles(source).flatMap((file) =>
    scanFile(file)
      .imports.filter(({ specifier }) => specifier.startsWith('.'))
      .map(({ specifier }) => [shown(file), shown(targetOf(file, specifier))]),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(findCycle(imports)).toBeUndefined();
});
