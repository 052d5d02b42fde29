// One job twice: the guide's commands, and the example's program.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { keyTypeOf, readPolicy } from '@x/log';
import { expect, onTestFinished, test } from 'vitest';
import { command, modelRoot, workspace } from '../../apps/cli/test/harness.js';
import { sha } from '../../integrations/log/test/model.js';
import { freePort } from '../../packages/kts/test/state/postgres/clusters.js';
import { repoRoot, withSlowTests } from '../../presets/testing.js';

const blocksOf = (path, language) =>
  [...readFileSync(join(repoRoot, path), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))]
    .map(([, code]) => code)
    .join('');

/** Resolves once it is ready, with the way to stop it. */
async function startServer(cwd, line) {
  const child = spawn(process.execPath, [command, ...line.split(' ').slice(1, -1)], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [said, closed] = [child.stderr.toArray(), once(child, 'close')];
  const [first] = await Promise.race([once(createInterface(child.stdout), 'line'), said]);
  expect(String(first), line).toMatch(/^Serving /);
  return () => child.kill('SIGTERM') && closed;
}

test.runIf(withSlowTests)('the guide, line by line', { timeout: 300_000 }, async () => {
  const { cwd, shell, read, merkle } = workspace();
  let script = blocksOf('docs/guides/audit-log.md', 'sh');
  const ports = new Set();
  while (ports.size < 3) ports.add(await freePort());
  script = script.replaceAll(/\b808([012])\b/g, (_, at) => String([...ports][at]));
  const servers = [];
  const printed = [];
  for (const line of script.trim().split('\n')) {
    if (line.endsWith(' &')) servers.push(await startServer(cwd, line));
    else if (line.startsWith('kill ')) for (const stop of servers.splice(0)) expect(await stop()).toEqual([0, null]);
    else {
      // Lines that need no shell run in this process, which is quicker.
      const isPlain = /^merkle [^'">]+$/.test(line);
      const result = isPlain ? await merkle(line.slice('merkle '.length)) : shell(`export no_proxy=127.0.0.1; ${line}`);
      expect(result, line).toMatchObject({ status: 0 });
      if (line.endsWith('--print')) printed.push(result.stdout.match(/alice|bob|carol|dave/g));
    }
  }
  expect(printed).toEqual([['alice', 'bob', 'carol'], ['dave']]);
  const root = modelRoot([...read('events.jsonl').trim().split('\n'), 'carol paid', 'dave paid']);
  const [text, lines] = read('copy/checkpoint').split('\n\n');
  expect(text).toBe(`example.com/audit\n4\n${Buffer.from(root, 'hex').toString('base64')}`);
  expect(lines.match(/(?<=^— )\S+/gm).sort()).toEqual(['example.com/audit', 'one.example', 'two.example']);
  expect((await merkle('log audit copy --verifier new.pub --witness one.pub --witness two.pub')).status).toBe(0);
  expect((await merkle('log audit copy --verifier audit.pub')).status).toBe(1);
});

test('the example prints what its README shows, and leaves a mirror and the evidence', async () => {
  const { cwd, merkle, read } = workspace();
  const program = join(repoRoot, 'examples/audit-log/run.js');
  const result = spawnSync(process.execPath, [program, 'roles'], { cwd, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: blocksOf('examples/audit-log/README.md', 'text') });
  expect(keyTypeOf(readPolicy(read('roles/roles.policy')).verifierKey)).toBe('ml-dsa-44');
  const check = async (line) => JSON.parse((await merkle(`log ${line} --policy roles/roles.policy --json`)).stdout);
  expect(await check('audit roles/copy')).toMatchObject({ valid: true, size: 3 });
  const evidence = `roles/witness-one/${sha('example.com/roles').toString('hex')}.fork.json`;
  expect(await check(`verify ${evidence}`)).toMatchObject({ valid: true });
});
