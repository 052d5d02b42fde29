// Runs the examples of every README and of the manual. A comment after `console.log` is what that line must print.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../apps/cli/test/harness.js';
import { answers, claim, trust } from '../integrations/stateproof/test/vectors.js';
import { repoRoot } from '../presets/testing.js';
import { published, runIn } from './workspace.js';

const readmes = [repoRoot, ...published.map(({ folder }) => folder)].map((folder) => join(folder, 'README.md'));
const manual = readdirSync(join(repoRoot, 'docs')).flatMap((name) =>
  name.endsWith('.md') ? [join(repoRoot, 'docs', name)] : [],
);
const base64 = (bytes) => Buffer.from(bytes).toString('base64');

/** The answers that the light client's example has saved. */
const FILES = {
  'trusted-message.json': `{"VotersCommitment":"${base64(trust.votersCommitment)}","LnProvenWeight":${trust.lnProvenWeight}}`,
  'stateproof.json': answers.stateProof,
  'header-proof.json': answers.header,
  'transaction-proof.json': answers.transaction,
  'claim.json': JSON.stringify(claim, (_, value) => (value instanceof Uint8Array ? base64(value) : value)),
};

describe.each([...readmes, ...manual].map((path) => [relative(repoRoot, path), path]))('%s', (_, path) => {
  const page = readFileSync(path, 'utf8');
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map(([, code]) => code);
  // The example for PostgreSQL would connect to the reader's own server.
  const programs = blocks('js').filter((code) => !code.includes("from 'pg'"));
  const scripts = readmes.includes(path) ? blocks('sh').filter((code) => /^(merkle|npm start --) /m.test(code)) : [];

  test.each(programs)('program %#', async (code) => {
    const { cwd, write } = workspace(FILES);
    symlinkSync(join(repoRoot, 'tests/node_modules'), join(cwd, 'node_modules'), 'junction');
    write('example.mjs', code);
    const printed = await runIn(cwd, process.execPath, 'example.mjs');
    const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, line]) => line);
    expect(promised.length > 0 ? printed.split('\n').slice(-promised.length) : []).toEqual(promised);
  });

  if (scripts.length > 0) {
    test('the commands, in turn', () => {
      const { shell } = workspace();
      for (const line of scripts.join('').trim().split('\n')) {
        const status = Number(/exit status (\d)/.exec(line)?.[1] ?? 0);
        expect(shell(line.replace('npm start --', 'merkle')), line).toMatchObject({ status, stderr: '' });
      }
    });
  }

  if (readmes.includes(path)) test('has an example', () => expect(programs.length + scripts.length).toBeGreaterThan(0));

  test('links only to files that exist', () => {
    const links = [...page.matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(dirname(path), link)))).toEqual([]);
  });
});
