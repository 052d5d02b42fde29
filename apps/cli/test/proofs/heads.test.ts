// What a head file does for a prover, and two heads or a signed one for a verifier.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixture, range } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, workspace } from '../harness.js';
import { casesWorkspace } from './cases.js';

describe('prove --head', () => {
  test.each([
    'list.txt --scheme caesar --hash sha512',
    'leaves.txt --hex',
    'leaves.txt --hex --scheme guildOfWeavers',
    'leaves.txt --hex --scheme hashed-frontier',
    'leaves.txt --hex --scheme merkletreejs --sort-leaves',
    'tokens.csv --scheme openzeppelin --types address,uint256 --decimals 18 --unsorted',
  ])('needs none of the flags of %s, and takes them too', async (args) => {
    const { merkle } = casesWorkspace();
    await merkle(`commit ${args} --out head`);
    const expected = { status: 0, stderr: '', stdout: (await merkle(`prove ${args} --index 1`)).stdout };
    expect(await merkle(`prove ${args.split(' ')[0]} --head head --index 1`)).toEqual(expected);
    expect(await merkle(`prove ${args} --head head --index 1`)).toEqual(expected);
  });

  test('refuses another list, another scheme, and to replace the head', async () => {
    const { merkle } = workspace({ shorter: 'alice', turned: NAMES.toReversed().join('\n') });
    await merkle('commit list.txt --out head');
    const prove = (args) => merkle(`prove ${args} --head head --index 0`);
    expectRefusal(await prove('shorter'), /not the list of head.*1 value in place of 5/);
    expectRefusal(await prove('turned'), /another root:/);
    expectRefusal(await prove('list.txt --hash sha512'), /head has the hash sha256/);
    expectRefusal(await prove('list.txt --out head'), /would replace the input/);
  });

  test.each(['prove', 'absent'])('%s names the flag for a value given as an argument', async (command) => {
    expectRefusal(await workspace().merkle(`${command} list.txt bob`), /--value "bob"/);
  });
});

describe('consistency', () => {
  const headOf = (values, more) =>
    JSON.stringify({
      format: 'merkle-head',
      version: 1,
      scheme: 'rfc6962',
      hash: 'sha256',
      size: values.length,
      root: modelRoot(values),
      ...more,
    });
  const frozen = fixture(import.meta.url, 'v1/consistency.json');
  const verify = (proof, old, current = headOf(NAMES)) =>
    workspace({ old, current }).merkle('verify - --head current --old-head old', JSON.stringify(proof));
  const OLD = headOf(NAMES.slice(0, 3));

  test.each(range(6).slice(1))('holds from %i values to 5', async (size) => {
    const proof = JSON.parse((await workspace().merkle(`prove list.txt --old-size ${size}`)).stdout);
    const old = NAMES.slice(0, size);
    expect((await verify(proof, headOf(old))).stdout).toMatch(new RegExp(`^Valid.*\n.*begins with.*${modelRoot(old)}`));
    expect((await verify(proof, headOf(old.with(0, 'mallory')))).status).toBe(1);
  });

  test('the frozen proof has the path of RFC 6962, and no damaged one holds', async () => {
    const { path } = frozen.proof;
    expect(path).toEqual([['carol'], ['dave'], ['alice', 'bob'], ['erin']].map((values) => modelRoot(values)));
    expect((await verify(frozen, OLD)).status).toBe(0);
    for (const bad of [[], [...path, path[0]], ...path.map((_, at) => path.with(at, modelRoot([])))]) {
      expect((await verify({ ...frozen, proof: { path: bad } }, OLD)).status).toBe(1);
    }
    expect((await verify(frozen, headOf(NAMES.slice(0, 2)))).stdout).toMatch(/^Invalid.*another old size/);
    expect((await verify(frozen, headOf(NAMES), OLD)).stdout).toMatch(/^Invalid.*only 3/);
  });

  test('inspect tells what a proof says of itself', async () => {
    const { stdout } = await workspace().merkle('inspect -', JSON.stringify(frozen));
    expect(stdout).toMatch(/^kind +consistency proof \(not verified\)\nstated old size +3\n.*^stated size +5$/ms);
  });

  test('says what does not fit', async () => {
    const { merkle } = workspace({ head: headOf(NAMES) });
    expectRefusal(await merkle('prove list.txt --old-size 6'), /only 5 values/);
    expectRefusal(await merkle('prove list.txt --old-size 0'), /empty/);
    expectRefusal(await merkle('prove list.txt --old-size 2 --scheme caesar'), /use rfc6962/);
    expectRefusal(await merkle('verify - --head head', JSON.stringify(frozen)), /--old-head/);
    expectRefusal(await verify(JSON.parse((await merkle('prove list.txt --index 0')).stdout), OLD), /--old-size/);
    expectRefusal(await verify(frozen, headOf(NAMES, { hash: 'keccak256' })), /different hashes/);
    expectRefusal(await verify(frozen, headOf(NAMES, { scheme: 'caesar' })), /use rfc6962/);
  });
});

test('one command checks the signature, the proof and the content of a file of a release', async () => {
  const { merkle, cwd, write, read } = workspace();
  for (const folder of ['release/linux', 'release/mac', 'got/mac']) mkdirSync(join(cwd, folder), { recursive: true });
  for (const name of ['notes', 'linux/tool', 'mac/tool']) write(`release/${name}`, name);
  await merkle('commit release --out head');
  await merkle('prove release --all --out proofs');
  await merkle('keygen --uses 32 --out key --public-key public');
  await merkle('sign key --message-file head --out signature');
  const SIGNED = '--signature signature --public-key public';
  async function verdict(name, content, flags = 'proofs --head head', input = '') {
    write(`got/${name}`, content);
    const { status, stdout } = await merkle(`verify ${flags} ${SIGNED} --file got/${name}`, input);
    expect([status, stdout.includes('Valid')]).toEqual(stdout.startsWith('Valid') ? [0, true] : [1, false]);
    return stdout;
  }
  expect(await verdict('tool', 'mac/tool', 'proofs --head -', read('head'))).toMatch(
    /^Valid: the head is signed.*\nValid: in the list of 3.*\n.*"mac\/tool".*\nValid: .* has the content of "mac\/tool"\.\n$/,
  );
  expect(await verdict('download', 'notes')).toMatch(/"notes", under another name/);
  expect(await verdict('download', 'notes', 'proofs --head head --value mac/tool')).toMatch(/^Invalid/);
  const all = JSON.parse(read('proofs'));
  const without = (path) => ({ ...all, proofs: all.proofs.filter(({ values }) => values[0].path !== path) });
  const [, , notes] = all.proofs;
  const padded = [...without('notes').proofs, { ...notes, values: [{ ...notes.values[0], path: 'other' }] }];
  for (const sent of [without('notes'), all.proofs[1], { ...all, proofs: padded }]) {
    expect(await verdict('notes', 'mac/tool', '- --head head', JSON.stringify(sent))).toMatch(/^Invalid.*left out/);
  }
  expect(await verdict('download', 'notes', '- --head head --value notes', JSON.stringify(notes))).toMatch(/^Valid/);
  expect(await verdict('download', 'evil')).toMatch(/^Invalid.*neither the name nor the content/);
  expect(await verdict('tool', 'evil')).toMatch(/^Invalid.*does not have the content/);
  expect(await verdict('mac/tool', 'linux/tool')).toMatch(/^Invalid.*lists that content as "linux\/tool"/);
  expect(await verdict('notes', 'notes', 'proofs --head -', read('head').replaceAll('\n', '\r\n'))).toMatch(
    /^Invalid.*line ends/,
  );

  write('release/notes', 'evil');
  const [head, proofs] = [(await merkle('commit release --json')).stdout, (await merkle('prove release --all')).stdout];
  expect(await verdict('notes', 'evil', '- --head head', proofs)).toMatch(/^Invalid: proofs\[2\]/);
  write('proofs', proofs);
  expect(await verdict('notes', 'evil', 'proofs --head -', head)).toMatch(/^Invalid: the head's signature/);
  for (const half of ['--signature signature', '--public-key public']) {
    expectRefusal(await merkle(`verify proofs --head head ${half}`), /needs all of/);
  }
  expectRefusal(await merkle(`verify proofs --head head ${SIGNED} --out signature`), /would replace the input/);
});
