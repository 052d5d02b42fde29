import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeSignature } from '@x/kts/lms';
import { expect, test } from 'vitest';
import { workspace } from '../../apps/cli/test/harness.js';
import { repoRoot } from '../../presets/testing.js';

test('the standby signs after the key is lost, with an index that the key never had', async () => {
  const { cwd, write, merkle } = workspace({ app: 'version 1' });
  const run = (script, line) =>
    spawnSync(process.execPath, [join(repoRoot, 'examples/signed-release', script), ...line.split(' ')], {
      cwd,
      encoding: 'utf8',
    });
  const check = () => run('check.js', 'public.pem app');
  const index = () => Number(describeSignature(readFileSync(join(cwd, 'app.sig'))).index);

  expect(run('publish.js', 'keygen main.key standby.key public.pem')).toMatchObject({ status: 0, stderr: '' });
  expect(run('publish.js', 'keygen other.key standby.key other.pem')).toMatchObject({
    status: 2,
    stderr: 'standby.key exists already.\n',
  });
  expect(run('publish.js', 'sign main.key missing').status).toBe(2);
  expect(run('publish.js', 'sign main.key app').status).toBe(0);
  expect([check().stdout, index()]).toEqual(['Valid.\n', 10_000]);

  rmSync(join(cwd, 'main.key'));
  write('app', 'version 2');
  expect(check()).toMatchObject({ status: 1, stdout: 'Invalid.\n' });
  expect(run('publish.js', 'sign standby.key app').stdout).toBe('Signed. 9999 uses are left.\n');
  expect([check().stdout, index()]).toEqual(['Valid.\n', 0]);
  expect((await merkle('verify-signature app.sig --public-key public.pem --message-file app')).status).toBe(0);
});
