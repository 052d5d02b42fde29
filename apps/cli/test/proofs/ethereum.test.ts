// Packed rows, ready leaves, Uniswap's distributor and OpenZeppelin's dumps.
import { SimpleMerkleTree, StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { keccak256 } from '@x/hash';
import { describe, expect, test } from 'vitest';
import { hex, range, seededBytes, unhex } from '../../../../presets/testing.js';
import { expectRefusal, utf16, workspace } from '../harness.js';
import { casesWorkspace } from './cases.js';

const keccak = (...parts) => `0x${hex(keccak256.digest(unhex(parts.map((part) => part.slice(2)).join(''))))}`;
const word = (number) => `0x${BigInt(number).toString(16).padStart(64, '0')}`;
const hashes = (count, seed = 0) => range(count).map((n) => `0x${hex(seededBytes(32, seed + n + 1))}`);
const ADDRESS = '0xFA5E7E013b9264ba920d068E73adf58D492E2028';

/** Every node of merkletreejs's tree with sorted pairs, with its path and its children. */
function layered(leaves) {
  const nodes = leaves.map((hash) => ({ hash, path: [] }));
  let level = nodes.map((node) => [node]);
  while (level.length > 1) {
    level = range(Math.ceil(level.length / 2)).map((at) => {
      const [left, right] = level.slice(2 * at);
      if (!right) return left;
      for (const node of left) node.path.push(right[0].hash);
      for (const node of right) node.path.push(left[0].hash);
      const children = [left[0].hash, right[0].hash].sort();
      nodes.push({ hash: keccak(...children), path: [], children });
      return [nodes.at(-1), ...left, ...right];
    });
  }
  return { root: nodes.at(-1).hash, nodes };
}

describe('commit', () => {
  test('shows the total, in tokens too, and keeps it out of the head', async () => {
    const { merkle } = casesWorkspace({ 'one.csv': `${ADDRESS},100` });
    const flags = '--scheme openzeppelin --types address,uint256';
    expect((await merkle(`commit amounts.csv ${flags}`)).stdout).toMatch(/^total +85400000000000000021 base units$/m);
    expect((await merkle(`commit tokens.csv ${flags} --decimals 6`)).stdout).toContain(
      '2613.500001 tokens (2613500001 ',
    );
    expect((await merkle(`commit one.csv ${flags} --decimals 0`)).stdout).toContain(' 100 tokens (100 ');
    expect((await merkle(`commit one.csv ${flags} --json`)).stdout).not.toContain('total');
  });

  test('gives the root as a bytes32 in the head too', async () => {
    const { merkle, read } = casesWorkspace();
    expect(JSON.parse((await merkle('commit dump.json --json')).stdout).bytes32).toBe(
      JSON.parse(read('dump.json')).tree[0],
    );
  });

  test('a head whose bytes32 is not its root is refused', async () => {
    const { merkle } = casesWorkspace();
    const head = { ...JSON.parse((await merkle('commit dump.json --json')).stdout), bytes32: word(1) };
    expectRefusal(await merkle('verify claim.json --head -', JSON.stringify(head)), /bytes32 must be the root/);
  });

  test.each([
    ['--scheme merkletreejs', /--types address,uint256, or --hex/],
    ['--scheme merkletreejs --types address,uint256 --hex', /either rows/],
    ['--scheme merkletreejs --types address,(uint256,bool)', /tuple/],
    ['--scheme merkletreejs --types address,uint256 --unsorted', /only openzeppelin/],
    ['--scheme uniswap --sort-leaves', /only merkletreejs/],
    ['--scheme uniswap --types address,uint96', /only address,uint256/],
  ])('refuses %s', async (flags, message) => {
    expectRefusal(await casesWorkspace().merkle(`commit amounts.csv ${flags}`), message);
  });
});

describe('merkletreejs', () => {
  test.each([false, true])("paths are the model's, with sorted leaves: %s", async (sorts) => {
    const rows = range(7).map((n) => [`0x${hex(seededBytes(20, n + 1))}`, n + 1]);
    const leaves = rows.map(([address, amount]) => keccak(address, `0x0${amount}`));
    const { nodes } = layered(sorts ? leaves.toSorted() : leaves);
    const { merkle } = workspace({ 'f.csv': rows.join('\n') });
    await merkle(`commit f.csv --scheme merkletreejs --types address,uint8 --out head${sorts ? ' --sort-leaves' : ''}`);
    const text = (await merkle(`prove f.csv --head head --index 6 --value ${rows[1][0]}`)).stdout;
    expect(JSON.parse(text).proofs.map(({ proof }) => proof)).toEqual(
      [6, 1].map((at) => nodes.find(({ hash }) => hash === leaves[at]).path),
    );
    const status = async (sent) => (await merkle('verify - --head head', sent)).status;
    expect([await status(text), await status(text.replace('"7"', '"8"'))]).toEqual([0, 1]);
    expect(await status(text.replaceAll('address,uint8', 'uint160,uint8'))).toBe(1);
    expectRefusal(await merkle(`verify - --scheme merkletreejs --root ${nodes.at(-1).hash}`, text), /--types/);
  });

  test.each([2, 5, 6])('no inner node of %i rows of 64 bytes passes as a row, and each row passes', async (size) => {
    const rows = range(size).map((n) => [n, 1000 + n]);
    const { root, nodes } = layered(rows.map((row) => keccak(...row.map(word))));
    const { merkle } = workspace({ 'f.csv': rows.join('\n') });
    const flags = '--scheme merkletreejs --types uint256,uint256';
    expect(await merkle(`commit f.csv ${flags} --no-header`)).toMatchObject({
      stdout: expect.stringContaining(root),
      stderr: expect.stringMatching(/Warning: .* has 64 bytes/),
    });
    for (const [at, { path, children }] of nodes.entries()) {
      for (const sized of ['', ` --size ${size}`]) {
        const command = `verify - ${flags} --root ${root} --value ${children ?? rows[at]}${sized}`;
        expect((await merkle(command, JSON.stringify(path))).stdout).toMatch(
          children ? /^Invalid.*inner node/ : /^Valid/,
        );
      }
    }
  });

  test('a row of two hashes passes only at the full depth of a trusted size', async () => {
    const rows = range(3).map((n) => hashes(2, 2 * n).sort());
    const { root, nodes } = layered(rows.map((row) => keccak(...row)));
    const { merkle } = workspace();
    const flags = `--scheme merkletreejs --types bytes32,bytes32 --root ${root}`;
    const status = async (at, more = '') =>
      (await merkle(`verify - ${flags} --value ${rows[at]}${more}`, JSON.stringify(nodes[at].path))).status;
    expect([await status(0, ' --size 3'), await status(0), await status(2, ' --size 3')]).toEqual([0, 1, 1]);
  });

  test('a row whose leaf is half of a listed row does not pass', async () => {
    const hidden = [word(99), word(1)];
    const { merkle } = workspace();
    for (const [otherHalf, sized] of [
      [word(7), ''],
      [hashes(1)[0], ' --size 4'],
    ]) {
      const rows = [[otherHalf, keccak(...hidden)].sort(), ...range(3).map((n) => [word(n), word(n)])];
      const { root, nodes } = layered(rows.map((row) => keccak(...row)));
      const command = `verify - --scheme merkletreejs --types bytes32,bytes32 --root ${root}${sized} --value`;
      const verdict = async (row, path) => (await merkle(`${command} ${row}`, JSON.stringify(path))).stdout;
      expect(await verdict(rows[0], nodes[0].path)).toMatch(/^Valid/);
      expect(await verdict(hidden, [otherHalf, ...nodes[0].path])).toMatch(/^Invalid.*through a listed row/);
    }
  });

  test('two dynamic values get a warning, and no verdict', async () => {
    const { merkle } = workspace({ 'f.json': '[["a","bc"],["d","e"]]' });
    const made = await merkle('commit f.json --scheme merkletreejs --types string,string --out head');
    expect(made).toMatchObject({ status: 0, stderr: expect.stringContaining('no boundary') });
    const proof = (await merkle('prove f.json --head head --index 0')).stdout;
    const recut = JSON.stringify({ ...JSON.parse(proof), values: [['ab', 'c']] });
    expectRefusal(await merkle('verify - --head head', recut), /no boundary/);
  });
});

describe('ready leaves', () => {
  test.each(range(7).slice(1))('of %i: only what is surely a leaf is called one', async (size) => {
    const leaves = hashes(size);
    const heap = SimpleMerkleTree.of(leaves).dump().tree;
    const heapPath = (at) => (at === 0 ? [] : [heap[at % 2 ? at + 1 : at - 1], ...heapPath((at - 1) >> 1)]);
    const trees = {
      openzeppelin: heap.map((hash, at) => ({ hash, path: heapPath(at) })),
      merkletreejs: layered(leaves).nodes,
    };
    const { merkle } = workspace({ f: leaves.join('\n') });
    for (const [scheme, nodes] of Object.entries(trees)) {
      await merkle(`commit f --scheme ${scheme} --hex --out head`);
      const depths = (ofLeaves) =>
        nodes.filter(({ hash }) => leaves.includes(hash) === ofLeaves).map(({ path }) => path.length);
      for (const { hash, path } of nodes) {
        const [mayBeLeaf, mayBeInner] = [true, false].map((kind) => depths(kind).includes(path.length));
        const { stdout, stderr } = await merkle(`verify - --head head --value ${hash}`, JSON.stringify(path));
        expect(stdout).toContain(mayBeLeaf ? `  leaf${mayBeInner ? ' or inner node' : ''}: ${hash}` : 'Invalid');
        expect(stderr.includes('Warning')).toBe(mayBeLeaf && mayBeInner);
      }
    }
  });

  test('a multiproof holds for leaves, and not for their parents', async () => {
    const leaves = hashes(4);
    const { tree } = SimpleMerkleTree.of(leaves).dump();
    const { merkle } = workspace({ f: leaves.join('\n') });
    await merkle('commit f --scheme openzeppelin --hex --out head');
    const good = JSON.parse((await merkle('prove f --head head --index 0 --index 1 --index 3')).stdout);
    expect(SimpleMerkleTree.verifyMultiProof(tree[0], good.proof)).toBe(true);
    const verdict = async (file) => (await merkle('verify - --head head', JSON.stringify(file))).stdout;
    expect((await verdict(good)).match(/ leaf: /g)).toHaveLength(3);
    const parents = tree.slice(1, 3);
    const proof = { leaves: parents, proof: [], proofFlags: [true] };
    expect(await verdict({ ...good, values: parents, proof })).toMatch(/^Invalid.*not for a leaf/);
  });
});

describe('uniswap', () => {
  test('a proof has the index that the contract needs, and binds each field', async () => {
    const { merkle, read } = casesWorkspace();
    await merkle('commit amounts.csv --scheme uniswap --out head');
    const good = JSON.parse((await merkle(`prove amounts.csv --head head --value ${ADDRESS}`)).stdout);
    const { index, proof } = good.proof;
    const amount = '4800000000000000001';
    expect([index, good.values]).toEqual([4, [[ADDRESS, amount]]]);
    const leaf = keccak(word(index), ADDRESS, word(amount));
    expect(SimpleMerkleTree.verify(`0x${JSON.parse(read('head')).root}`, leaf, proof)).toBe(true);
    const status = async (file, flags = '') =>
      (await merkle(`verify - --head head${flags}`, JSON.stringify(file))).status;
    expect(await status(good)).toBe(0);
    expect(await status(proof, ` --value 4,${ADDRESS},${amount}`)).toBe(0);
    for (const change of [
      { proof: { index: 3, proof } },
      { proof: { index, proof: proof.slice(1) } },
      { values: [[ADDRESS, '1']] },
      { values: [...good.values, [ADDRESS, '1']] },
      { valueFormat: 'hex', values: ['00'] },
    ]) {
      expect(await status({ ...good, ...change })).toBe(1);
    }
    expectRefusal(await merkle(`verify - --head head --value ${ADDRESS},${amount}`, JSON.stringify(proof)), /INDEX,/);
  });

  test.each([`${ADDRESS.toLowerCase()},2`, `0x${'1'.repeat(40)},0`])('refuses the row %s', async (row) => {
    const result = await workspace({ 'f.csv': `${ADDRESS},1\n${row}` }).merkle('commit f.csv --scheme uniswap');
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/ 2 of f\.csv/) });
  });
});

describe('a dump', () => {
  const rows = [
    [ADDRESS, 'gold '],
    [ADDRESS, 'Zoe\u0308'],
    [ADDRESS, '12'],
  ];
  const tree = StandardMerkleTree.of(rows, ['address', 'string']);
  const dump = tree.dump();

  test('keeps its text exactly, from the root to the verdict', async () => {
    const { merkle } = workspace({ 'd.json': utf16(JSON.stringify(dump)) });
    await merkle('commit d.json --out head');
    const all = (await merkle('prove d.json --head head --all')).stdout;
    expect(JSON.parse(all).proofs).toMatchObject(rows.map((row, at) => ({ values: [row], proof: tree.getProof(at) })));
    expect((await merkle('verify - --head head', all)).stdout).toContain('"gold "');
    expect((await merkle('verify - --head head', all.replace('gold ', 'gold'))).status).toBe(1);
    expect(JSON.parse((await merkle('export d.json --as openzeppelin')).stdout)).toEqual(dump);
  });

  test('of ready leaves needs no flags either', async () => {
    const simple = SimpleMerkleTree.of(hashes(5), { sortLeaves: false });
    const { merkle } = workspace({ 'd.json': JSON.stringify(simple.dump()) });
    expect((await merkle('commit d.json')).stdout).toContain(simple.root);
    expect(JSON.parse((await merkle('export d.json --as openzeppelin')).stdout)).toEqual(simple.dump());
  });

  test.each([
    [{ tree: dump.tree.with(1, word(1)) }, '', /damaged dump.*node 1/],
    [{ values: dump.values.slice(1) }, '', /damaged dump/],
    [{ values: dump.values.with(0, dump.values[1]) }, '', /damaged dump/],
    [{ values: [{ value: rows[0], treeIndex: null }] }, '', /treeIndex must be a whole number/],
    [{ values: [null] }, '', /values\[0\] must be an object/],
    [{ leafEncoding: undefined }, '', /leafEncoding must be a list/],
    [{ leafEncoding: ['address,string'] }, '', /damaged dump/],
    [{}, ' --types address,bytes', /dump of address,string/],
    [{}, ' --unsorted', /order of its own/],
  ])('is refused when it does not add up (%#)', async (change, flags, message) => {
    const { merkle } = workspace({ 'd.json': JSON.stringify({ ...dump, ...change }) });
    expectRefusal(await merkle(`commit d.json${flags}`), message);
  });
});
