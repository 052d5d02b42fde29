import { readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot } from '../presets/testing.js';
import { manifestOf, published, repositoryCopy, runIn, toolPath } from './workspace.js';

test.each(['patch', 'minor', 'major'])(
  'a %s changeset for @x/tree bumps no other package in packages/',
  async (kind) => {
    const copy = repositoryCopy();
    symlinkSync(join(repoRoot, 'node_modules'), join(copy, 'node_modules'), 'junction');
    const changesets = join(copy, '.changeset');
    for (const file of readdirSync(changesets)) if (file.endsWith('.md')) rmSync(join(changesets, file));
    writeFileSync(join(changesets, 'one.md'), `---\n'@x/tree': ${kind}\n---\n\nChange the tree.\n`);
    await runIn(copy, toolPath('changeset'), 'version');
    const bumped = published
      .map(({ folder, manifest }) => [relative(repoRoot, folder), manifest.version])
      .filter(
        ([folder, version]) => folder.startsWith('packages') && manifestOf(join(copy, folder)).version !== version,
      );
    expect(bumped.map(([folder]) => folder)).toEqual([join('packages', 'tree')]);
  },
);
