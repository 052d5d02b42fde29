// Go's own code judges a log that we wrote. `bash .ci/install-go` installs it, and REQUIRE_GO turns this on.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateKey, Log, memoryStore } from '@x/log';
import { directoryStore } from '@x/log/node';
import { generateWitnessKey, witnessHandler } from '@x/log/witness';
import { expect, test } from 'vitest';
import { flipped, range, scratchFolder, seededBytes } from '../../../../presets/testing.js';
import { post, requestBody } from '../witness/requests.js';

test.runIf(process.env.REQUIRE_GO)(
  'golang.org/x/mod verifies our log and our cosignature, and no damaged one',
  async () => {
    const scratch = scratchFolder();
    const [program, folder] = [join(scratch, 'check'), join(scratch, 'log')];
    const env = { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode', GOCACHE: join(scratch, 'cache') };
    execFileSync('go', ['build', '-o', program, fileURLToPath(new URL('check.go', import.meta.url))], { env });

    const { privateKey, verifierKey } = generateKey('example.org/log');
    const log = await Log.create(directoryStore(folder), { privateKey });
    const { checkpoint } = await log.append(['first', '', seededBytes(65_535)]);
    const check = (...more) => spawnSync(program, [folder, verifierKey, checkpoint, ...more], { encoding: 'utf8' });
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

    const key = generateWitnessKey('example.org/witness');
    const witness = witnessHandler(memoryStore(), { privateKeys: [key.privateKey], logs: [{ verifierKey }] });
    const { body: line } = await post(witness, requestBody(0, [], log.checkpoint));
    function statusWith(lines) {
      writeFileSync(join(folder, 'checkpoint'), log.checkpoint + lines);
      return check(key.verifierKey).status;
    }
    const [dash, name, encoded] = line.split(' ');
    // In the key's id, the time and the signature.
    const damaged = [0, 11, 40].map((at) =>
      Buffer.from(flipped(Buffer.from(encoded, 'base64'), at)).toString('base64'),
    );
    expect([line, '', ...damaged.map((one) => `${dash} ${name} ${one}\n`)].map(statusWith)).toEqual([0, 1, 1, 1, 1]);
  },
);
