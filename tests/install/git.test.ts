import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { repoRoot, scratchFolder } from '../../presets/testing.js';
import { manifestOf, npmInstall, repositoryCopy } from '../workspace.js';
import { expectWorkingCommand } from './command.js';

// It installs and builds the whole workspace once more, which takes minutes.
test.runIf(process.env.TEST_GIT_INSTALL)('npm installs a working merkle from git', { timeout: 1_200_000 }, async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await npmInstall(folder, `git+${pathToFileURL(repositoryCopy())}`);
  await expectWorkingCommand(folder);
});

test("the root asks for the command's own SQLite, and can do without", () => {
  const { libsql } = manifestOf(join(repoRoot, 'apps/cli')).optionalDependencies;
  const { dependencies, optionalDependencies } = manifestOf(repoRoot);
  expect({ dependencies, optionalDependencies }).toEqual({ optionalDependencies: { libsql } });
});
