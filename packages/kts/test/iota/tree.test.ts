import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { trytesToTrits } from '@x/hash/kerl';
import { expect, test } from 'vitest';
import { failure, fixture, hex, range, runModule, scratchFolder, unhex } from '../../../../presets/testing.js';
import { loadTreeFile, storeTreeFile } from '../../src/iota/tree-file.js';
import { packHash } from '../../src/iota/tree-format.js';
import { createMerkleTree, decodeTree, encodeTree } from '../../src/iota.js';

const { trees } = fixture(import.meta.url, 'iota/trees.json');
const { createErrors, auditPathErrors } = fixture(import.meta.url, 'iota/negative.json');
const { packedHashes, treeFiles, loadCases } = fixture(import.meta.url, 'iota/tree-file.json');
const { seed } = trees[0];

test.each(trees)('the tree of level $securityLevel and depth $depth', async (vector) => {
  const tree = await createMerkleTree({ ...vector, threads: 1 });
  expect(tree).toMatchObject({ depth: vector.depth, root: vector.root });
  expect(tree.layers).toEqual(vector.layers);
  expect(range(2 ** vector.depth).map(tree.auditPath)).toEqual(vector.auditPaths);
});

test('worker threads give the same tree', () => {
  const { seed, securityLevel, depth, root } = trees.at(-1);
  const code = `import { createMerkleTree } from '@x/kts/iota';
    let workers = 0;
    process.on('worker', () => workers++);
    const tree = await createMerkleTree(${JSON.stringify({ seed, securityLevel, depth, threads: 2 })});
    console.log(tree.root, workers);`;
  expect(runModule(import.meta.url, code)).toBe(`${root} 2`);
});

test('progress comes by phase, and an abort ends the work', async () => {
  const options = { seed, securityLevel: 1, depth: 4, threads: 1 };
  const seen = [];
  await createMerkleTree({
    ...options,
    onProgress: ({ phase, done, total }) => seen.push(`${phase} ${done}/${total}`),
  });
  expect(seen).toEqual(['leaves 8/16', 'leaves 16/16', 'nodes 15/15']);
  const control = new AbortController();
  const onProgress = () => control.abort('enough');
  await expect(createMerkleTree({ ...options, depth: 18, signal: control.signal, onProgress })).rejects.toBe('enough');
});

test.each(createErrors)('creating refuses: $name', async (vector) => {
  const subject = vector.name.match(/depth|seed|level/)[0].replace('level', 'security-level');
  const code = vector.depth === 32 ? 'too-large' : `invalid-${subject}`;
  await expect(createMerkleTree(vector)).rejects.toEqual(failure(code));
});

test('a seed that serves only the first leaves is refused, and not quoted', async () => {
  const error = await createMerkleTree({ seed: `${'M'.repeat(80)}D`, securityLevel: 1, depth: 1 }).catch((e) => e);
  expect(error).toEqual(failure('invalid-seed'));
  expect(error.message).not.toContain('MMM');
});

test.each(auditPathErrors)('the path of leaf $leafIndex', async (vector) => {
  const tree = await createMerkleTree(vector);
  if (vector.outcome === 'ok') expect(tree.auditPath(vector.leafIndex)).toEqual(vector.auditPath);
  else expect(() => tree.auditPath(vector.leafIndex)).toThrow(failure('invalid-index'));
});

test.each(packedHashes)('packs $trytes', ({ trytes, bytes }) => {
  const packed = new Uint8Array(49);
  packHash(trytesToTrits(trytes), packed);
  expect(hex(packed)).toBe(bytes);
});

test.each(treeFiles)('the file of depth $depth', async (vector) => {
  const tree = await createMerkleTree(vector);
  expect(hex(encodeTree(tree))).toBe(vector.bytes);
  expect(hex(encodeTree(JSON.parse(JSON.stringify(tree))))).toBe(vector.bytes);
  expect(decodeTree(unhex(`00${vector.bytes}`).subarray(1)).layers).toEqual(tree.layers);
});

test.each(loadCases)('loading: $name', async ({ name, bytes, wellFormed, root }) => {
  const path = join(scratchFolder(), 'tree');
  writeFileSync(path, unhex(bytes));
  for (const load of [async () => decodeTree(unhex(bytes)), () => loadTreeFile(path)]) {
    if (wellFormed || name === 'trailing bytes') expect((await load()).root).toBe(root);
    else await expect(load()).rejects.toEqual(failure('corrupt-tree'));
  }
});

test('no byte of a file can be changed, nor a last trit set', () => {
  const file = unhex(treeFiles[1].bytes);
  for (const at of file.keys()) {
    for (const change of [1, 9]) {
      expect(() => decodeTree(file.with(at, file[at] + change))).toThrow(failure('corrupt-tree'));
    }
  }
});

test('an unsound tree is not encoded', () => {
  const { depth, root, layers } = trees[0];
  const unsound = [undefined, { depth: 2, root, layers }, { depth, root, layers: [[root], layers[1].toReversed()] }];
  for (const tree of unsound) expect(() => encodeTree(tree)).toThrow(failure('invalid-tree'));
});

test('a small tree replaces a larger one whole', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'tree');
  const large = decodeTree(readFileSync(new URL('../fixtures/iota/tree-level2-depth3.bin', import.meta.url)));
  expect(large.root).toBe(treeFiles[0].root);
  await storeTreeFile(path, large);
  await storeTreeFile(path, decodeTree(unhex(treeFiles[1].bytes)));
  expect(hex(readFileSync(path))).toBe(treeFiles[1].bytes);
  expect(readdirSync(folder)).toEqual(['tree']);
});
