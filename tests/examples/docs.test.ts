// Runs the examples of every README and of the manual. A comment after `console.log` is what that line must print.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../apps/cli/test/harness.js';
import { answers, claim, trust } from '../../integrations/stateproof/test/vectors.js';
import { repoRoot, withSlowTests } from '../../presets/testing.js';
import { published, runIn } from '../workspace.js';

const readmes = [repoRoot, ...published.map(({ folder }) => folder)].map((folder) => join(folder, 'README.md'));
const manual = readdirSync(join(repoRoot, 'docs'), { recursive: true }).flatMap((name) =>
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

const pages = [...readmes, ...manual];
/** The guide to Algorand needs a node, that to a log has servers and a test of its own, and the reference pages show commands out of context. */
const hasWholeScripts = (path) =>
  readmes.includes(path) || (/guides/.test(path) && !/(algorand|audit-log)\.md$/.test(path));

const blocksOf = (path, language) =>
  [...readFileSync(path, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map(
    ([, code]) => code,
  );

/** As GitHub names them in a link. */
const headingsOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function exampleFolder() {
  const space = workspace(FILES);
  symlinkSync(join(repoRoot, 'tests/node_modules'), join(space.cwd, 'node_modules'), 'junction');
  return space;
}

test('every program compiles as strict TypeScript', () => {
  const { cwd, write } = exampleFolder();
  const files = pages.flatMap((path) =>
    blocksOf(path, '[jt]s').map((code, at) => {
      const name = `${relative(repoRoot, path).replaceAll(sep, '-')}-${at}.mts`;
      write(name, code);
      return join(cwd, name);
    }),
  );
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    skipLibCheck: true,
    typeRoots: [join(repoRoot, 'node_modules/@types')],
    types: ['node'],
  });
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => cwd, getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});

describe.each(pages.map((path) => [relative(repoRoot, path), path]))('%s', (_, path) => {
  const page = readFileSync(path, 'utf8');
  // The example for PostgreSQL would connect to the reader's own server.
  const programs = blocksOf(path, '[jt]s').filter((code) => !code.includes("from 'pg'"));
  const scripts = hasWholeScripts(path)
    ? blocksOf(path, 'sh').filter((code) => /^(merkle|npm start --) /m.test(code))
    : [];

  test.each(programs)('program %#', async (code) => {
    const { cwd, write } = exampleFolder();
    write('example.mjs', transformSync(code, { loader: 'ts' }).code);
    const printed = await runIn(cwd, process.execPath, 'example.mjs');
    const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, line]) => line);
    expect(promised.length > 0 ? printed.split('\n').slice(-promised.length) : []).toEqual(promised);
  });

  if (scripts.length > 0) {
    // The README's are always run.
    test.runIf(withSlowTests || path === join(repoRoot, 'README.md'))('the commands, in turn', () => {
      const { shell } = workspace();
      for (const line of scripts.join('').trim().split('\n')) {
        const status = Number(/exit status (\d)/.exec(line)?.[1] ?? 0);
        expect(shell(line.replace('npm start --', 'merkle')), line).toMatchObject({ status, stderr: '' });
      }
    });
  }

  if (readmes.includes(path)) test('has an example', () => expect(programs.length + scripts.length).toBeGreaterThan(0));

  test('links only to files and headings that exist, and from a package only within it', () => {
    const bound = readmes.includes(path) ? dirname(path) : repoRoot;
    const broken = [...page.matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(([, link, heading]) => {
      const target = link ? join(dirname(path), link) : path;
      return !target.startsWith(bound) || !existsSync(target) || (heading && !headingsOf(target).includes(heading));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
