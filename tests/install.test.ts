// Each package as its users get it: packed, and installed outside the checkout with only what it depends on.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { COUNT_WORKERS, expectWorkingCommand } from './installed-command.js';
import { npmInstall, published, runIn, toolPath } from './workspace.js';

/** By package: a program, and what it prints. */
const PROGRAMS = {
  '@x/hash': [
    `import { sha256, toHex } from '@x/hash';
    import { buildLevelsAsync, rfc6962 } from '@x/hash/merkle';
    await buildLevelsAsync(rfc6962(), LIST, { threads: 2 });
    console.log(toHex(sha256.digest('abc')).slice(0, 8));`,
    'ba7816bf\nworkers 2',
  ],
  '@x/tree': [
    `import { MerkleTree, verify } from '@x/tree';
    const tree = await MerkleTree.createAsync(LIST, { threads: 2 });
    console.log(verify(tree.head, '7', tree.prove(7)), verify(tree.head, '8', tree.prove(7)));`,
    'true false\nworkers 2',
  ],
  '@x/frontier': [
    `import { HashedFrontier, verifyNonMember } from '@x/frontier';
    const set = await HashedFrontier.createAsync(LIST, { threads: 2 });
    console.log(verifyNonMember(set.root, 'x', set.prove('x')), verifyNonMember(set.root, '7', set.prove('7')));`,
    'true false\nworkers 2',
  ],
  '@x/kts': [
    `import { hashMessage, IotaSigner, verifySignature } from '@x/kts/iota';
    import { fileStore } from '@x/kts/node';
    const signer = await IotaSigner.create({ depth: 6, threads: 2, store: fileStore('key') });
    const signature = await signer.sign(hashMessage('a'));
    console.log(...['a', 'b'].map((text) => verifySignature(signer.publicKey, hashMessage(text), signature)));`,
    'true false\nworkers 2',
  ],
  '@x/mss': [
    `import { generate, verify } from '@x/mss';
    const secrets = await generate({ firstValid: 0, lastValid: 1023, threads: 2 });
    console.log(...['a', 'b'].map((text) => verify(secrets.verifier, 300, text, secrets.sign(300, 'a'))));`,
    'true false\nworkers 2',
  ],
  '@x/codec': [
    `import { head } from '@x/codec/tree';
    console.log(Buffer.from(head.marshal({ root: Uint8Array.of(9), size: 0 })).toString('hex'));`,
    '81a4726f6f74c40109\nworkers 0',
  ],
  '@x/stateproof': [
    `import { readFileSync } from 'node:fs';
    import { verifyStateProof, hashMessage } from '@x/stateproof';
    const { chain } = JSON.parse(readFileSync(process.argv[2]));
    const bytes = (text) => Buffer.from(text, 'hex');
    const message = { ...chain.message, lnProvenWeight: BigInt(chain.message.lnProvenWeight), firstAttestedRound: 257, lastAttestedRound: 512 };
    for (const name of ['blockHeadersCommitment', 'votersCommitment']) message[name] = bytes(message[name]);
    const trusted = { votersCommitment: bytes(chain.votersCommitment), lnProvenWeight: BigInt(chain.lnProvenWeight), messageHash: hashMessage(message) };
    console.log(...[512, 768].map((round) => verifyStateProof({ ...trusted, round }, bytes(chain.stateProofMsgpack))));`,
    'true false\nworkers 0',
  ],
};

const home = mkdtempSync(join(tmpdir(), 'merkle-install-'));
const tarballOf = (name) => join(home, `${name.slice(3)}.tgz`);

function withDependencies(name) {
  const needed = Object.keys(published.find((one) => one.name === name).manifest.dependencies);
  return [...new Set([name, ...needed.filter((other) => other.startsWith('@x/')).flatMap(withDependencies)])].sort();
}

beforeAll(async () => {
  for (const { folder, name } of published) await runIn(folder, toolPath('pnpm'), 'pack', '--out', tarballOf(name));
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

describe.each(published)('$name', ({ name, entries, folder: source }) => {
  const folder = join(home, name.slice(3));
  const node = (...args) => runIn(folder, process.execPath, ...args);

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    await npmInstall(folder, ...withDependencies(name).map(tarballOf));
  }, 300_000);

  test('brings a README, the licence, and nothing else of ours; publint has nothing to say', async () => {
    expect(readdirSync(join(folder, 'node_modules/@x')).map((one) => `@x/${one}`)).toEqual(withDependencies(name));
    const files = readdirSync(join(folder, 'node_modules', name)).filter(
      (file) => !/^(node_modules|CHANGELOG.md)$/.test(file),
    );
    expect(files).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
    expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
  });

  if (name === '@x/cli') {
    test('works', () => expectWorkingCommand(folder));

    test('installs without SQLite, and then lacks only mss key files', { timeout: 300_000 }, async () => {
      const bare = join(home, 'no-sqlite');
      mkdirSync(bare);
      writeFileSync(join(bare, 'package.json'), '{ "private": true }');
      await npmInstall(bare, '--omit=optional', ...withDependencies(name).map(tarballOf));
      expect(readdirSync(join(bare, 'node_modules'))).not.toContain('libsql');
      const merkleOf = (place, line) => runIn(bare, join(place, 'node_modules/.bin/merkle'), ...line.split(' '));
      const keygen = 'keygen --scheme mss --first-valid 0 --last-valid 1 --out key --public-key public';
      await expect(merkleOf(bare, keygen)).rejects.toThrow(/need the package libsql/);
      await merkleOf(folder, keygen);
      await merkleOf(folder, 'sign key --round 0 --message a --out signature');
      const verdict = await merkleOf(bare, 'verify-signature signature --public-key public --round 0 --message a');
      expect(verdict).toMatch(/^Valid/);
    });
    return;
  }

  test('works', async () => {
    const [program, printed] = PROGRAMS[name];
    writeFileSync(
      join(folder, 'main.mjs'),
      `const LIST = Array.from({ length: 1e5 }, (_, n) => String(n));\n${program}`,
    );
    expect(await node('--import', COUNT_WORKERS, 'main.mjs', join(source, 'test/fixtures/stateproof.json'))).toBe(
      printed,
    );
  });

  test('every entry loads with require()', async () => {
    const counts = entries.map((entry) => `Object.keys(require('${entry}')).length > 0`);
    expect(await node('-p', `[${counts}].join()`)).toBe(entries.map(() => true).join());
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])('types resolve under %s, with no other types installed', async (moduleResolution, module) => {
    const uses = entries.map(
      (entry, at) => `import * as entry${at} from '${entry}';\n// @ts-expect-error\nentry${at}.noSuchExport;`,
    );
    const files = ['types.mts', ...(module === 'nodenext' ? ['types.cts'] : [])];
    for (const file of files) writeFileSync(join(folder, file), uses.join('\n'));
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      noEmit: true,
      types: [],
      skipDefaultLibCheck: true,
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    expect(await runIn(folder, toolPath('tsc'))).toBe('');
  });
});
