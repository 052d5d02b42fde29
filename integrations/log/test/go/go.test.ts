// Go's own code judges a log that we wrote. `bash .ci/install-go` installs it, and REQUIRE_GO turns this on.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateKey, Log } from '@x/log';
import { directoryStore } from '@x/log/node';
import { expect, test } from 'vitest';
import { flipped, range, scratchFolder, seededBytes } from '../../../../presets/testing.js';

test.runIf(process.env.REQUIRE_GO)('golang.org/x/mod verifies our log, and no damaged one', async () => {
  const scratch = scratchFolder();
  const [program, folder] = [join(scratch, 'check'), join(scratch, 'log')];
  const env = { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode', GOCACHE: join(scratch, 'cache') };
  execFileSync('go', ['build', '-o', program, fileURLToPath(new URL('check.go', import.meta.url))], { env });

  const { privateKey, verifierKey } = generateKey('example.org/log');
  const log = await Log.create(directoryStore(folder), { privateKey });
  const { checkpoint } = await log.append(['first', '', seededBytes(65_535)]);
  const check = () => spawnSync(program, [folder, verifierKey, checkpoint], { encoding: 'utf8' });
  for (const count of [0, 253, 1, 70_000]) {
    await log.append(range(count).map((at) => seededBytes(at % 50, at)));
    expect(check()).toMatchObject({ status: 0, stdout: `${log.head.size}\n` });
  }

  for (const path of ['checkpoint', 'tile/entries/100', 'tile/0/100', 'tile/2/000.p/1']) {
    const bytes = readFileSync(join(folder, path));
    writeFileSync(join(folder, path), flipped(bytes, bytes.length - 10));
    expect(check().status, path).toBe(1);
    writeFileSync(join(folder, path), bytes);
  }
});
