// The schemes of Ethereum and Bitcoin, and what every scheme must get right.
import { createHash } from 'node:crypto';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { describe, expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { expectRefusal, utf16, workspace } from '../harness.js';

// The first is an example of EIP-55.
const CHECKSUMMED = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
const ROWS = [
  [CHECKSUMMED, '1234567890123456789012345'],
  ...range(4).map((n) => [`0x${hex(seededBytes(20, n))}`, `${2n ** 256n - 1n - BigInt(n)}`]),
];
const TYPES = ['address', 'uint256'];
const AIRDROP = '--scheme openzeppelin --types address,uint256';
const csv = (rows, delimiter = ',') => rows.map((row) => row.join(delimiter)).join('\r\n');
const peer = StandardMerkleTree.of(ROWS, TYPES);

describe('openzeppelin', () => {
  const commit = (name, content, flags = AIRDROP) => workspace({ [name]: content }).merkle(`commit ${name} ${flags}`);

  test.each([
    ['f.csv', csv(ROWS), ''],
    ['f.txt', utf16(`Airdrop\n\nWallet\tAmount (wei)\n${csv(ROWS, '\t')}`), ''],
    [
      'f.csv',
      csv(
        ROWS.map(([address, amount]) => [address.slice(2).toUpperCase(), ` "${amount}"`]),
        ';',
      ),
      '',
    ],
    ['f.csv', `n,amount,to\n${csv(ROWS.map((row, n) => [n, row[1], row[0]]))}`, ' --column to,amount'],
    ['f.json', `[${ROWS.map(([address, amount]) => `["${address}",${amount}]`)}]`, ''],
    [
      'f.jsonl',
      ROWS.map(([to, amount]) => `{"amount":${amount},"to":"${to}"}`).join('\n'),
      ' --column to --column amount',
    ],
  ])("gives the package's root (%#)", async (name, content, flags) => {
    const result = await commit(name, content, AIRDROP + flags);
    expect(result).toMatchObject({ stdout: expect.stringContaining(peer.root.slice(2)), stderr: '' });
  });

  test('other types, unsorted, there and back', async () => {
    const types = ['string', 'bool', 'int8', 'bytes', 'bytes2', 'uint64[]', '(address,string)[1]'];
    const rows = [
      ['Zoë, "Z"', true, '-128', '0x', '0x00ff', ['1', '18446744073709551615'], [[CHECKSUMMED, '']]],
      ['', false, '127', '0x000100', '0x0000', [], [[CHECKSUMMED, '\u001b']]],
      ['c', false, '0', '0x01', '0xff00', ['0'], [[CHECKSUMMED, 'x']]],
    ];
    const cell = (value) => `"${(Array.isArray(value) ? JSON.stringify(value) : `${value}`).replaceAll('"', '""')}"`;
    const { merkle } = workspace({ 'f.csv': csv(rows.map((row) => row.map(cell))) });
    const flags = `--scheme openzeppelin --types ${types} --unsorted`;
    const all = (await merkle(`prove f.csv --all ${flags}`)).stdout;
    const expected = StandardMerkleTree.of(rows, types, { sortLeaves: false });
    expect(JSON.parse(all).proofs).toMatchObject(
      rows.map((row, at) => ({ values: [row], proof: expected.getProof(at) })),
    );
    const verdict = await merkle(`verify - --scheme openzeppelin --types ${types} --root ${expected.root}`, all);
    expect(verdict).toMatchObject({ status: 0, stdout: expect.stringContaining('\\u001b') });
  });

  test('a multiproof is what the package verifies; types and amounts are bound', async () => {
    const { merkle } = workspace({ 'f.csv': csv(ROWS) });
    await merkle(`commit f.csv ${AIRDROP} --out head.json`);
    const text = (await merkle(`prove f.csv ${AIRDROP} --value ${ROWS[3]} --value ${CHECKSUMMED.toLowerCase()}`))
      .stdout;
    const { values, proof } = JSON.parse(text);
    expect(values).toContainEqual(ROWS[0]);
    expect(StandardMerkleTree.verifyMultiProof(peer.root, TYPES, { ...proof, leaves: values })).toBe(true);
    const status = async (sent) => (await merkle('verify - --head head.json', sent)).status;
    expect(await status(text.replace(/0x\w+/g, (digits) => digits.toUpperCase()))).toBe(0);
    expect(await status(text.replace(ROWS[0][1], '7'))).toBe(1);
    expect(await status(text.replaceAll('address,uint256', 'uint160,uint256'))).toBe(1);
    const unsure = await merkle(`verify - --scheme openzeppelin --root ${peer.root}`, text);
    expect(unsure).toMatchObject({ status: 0, stderr: expect.stringContaining("the proof's own word") });
  });

  test.each([
    [CHECKSUMMED.replace('aA', 'aa'), '1', /wrong checksum/],
    [CHECKSUMMED.slice(0, -1), '1', /not an address/],
    [`'${CHECKSUMMED}`, 'TBD', /not an address/],
    [CHECKSUMMED, '1.23E+18', /"1.23E\+18" .* spreadsheet/],
    [CHECKSUMMED, '1.5', /not a whole number/],
    [CHECKSUMMED, '"1,000"', /not a whole number/],
    [CHECKSUMMED, '-1', /does not fit uint256/],
    [CHECKSUMMED, `${2n ** 256n}`, /does not fit uint256/],
    [CHECKSUMMED, '', /uint256 is missing/],
  ])('names the row of %s,%s, first or last', async (address, amount, message) => {
    const others = ROWS.slice(1);
    for (const [rows, line] of [
      [[[address, amount], ...others], 1],
      [[['to', 'amount'], ...others, [address, amount]], 6],
    ]) {
      const result = await commit('f.csv', csv(rows));
      expectRefusal(result, message);
      expect(result.stderr).toContain(`Line ${line} of f.csv`);
    }
  });

  test('columns in another order than --types name the flag that settles it', async () => {
    const swapped = csv([['amount', 'to'], ...ROWS.map((row) => row.toReversed())]);
    expectRefusal(await commit('f.csv', swapped), /Line 2 .* not an address.* order of --types, with --column/);
    const { stdout } = await commit('f.csv', swapped, `${AIRDROP} --column to,amount`);
    expect(stdout).toContain(StandardMerkleTree.of(ROWS, ['address', 'uint256']).root.slice(2));
    expectRefusal(await commit('f.csv', csv([...ROWS, ['0x12', 1]])), /40 hex digits\.\n/);
  });

  test('a repeated address is a warning', async () => {
    const { merkle } = workspace({ 'f.csv': csv([...ROWS, [CHECKSUMMED.toLowerCase(), 1]]) });
    expect(await merkle(`commit f.csv ${AIRDROP}`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/lines 1 and 6 .* repeat/),
    });
    expect((await merkle(`prove f.csv ${AIRDROP} --value ${CHECKSUMMED}`)).stderr).toMatch(/indices 0, 5/);
  });

  test.each([
    ['--scheme openzeppelin', /--types address,uint256/],
    ['--scheme openzeppelin --types adress,uint256', /not a list of Solidity types/],
    ['--scheme openzeppelin --types address', /2 columns.*--column/],
    ['--types address,uint256', /only openzeppelin/],
    [`${AIRDROP} --hash sha256`, /only keccak256/],
  ])('refuses %s', async (flags, message) => expectRefusal(await commit('f.csv', csv(ROWS), flags), message));
});

describe('bitcoin', () => {
  const txids = range(3).map((n) => hex(seededBytes(32, n)));
  const sha256 = (data) => createHash('sha256').update(data).digest();
  const parent = (left, right) =>
    sha256(sha256(Buffer.from(right + left, 'hex').reverse()))
      .reverse()
      .toString('hex');
  const root = parent(parent(txids[0], txids[1]), parent(txids[2], txids[2]));

  test('txids, paths and the root are in display order', async () => {
    const { merkle } = workspace({ f: txids.join('\n').toUpperCase() });
    expect(await merkle('commit f --scheme bitcoin')).toMatchObject({
      stdout: expect.stringContaining(root),
      stderr: '',
    });
    expect((await merkle('show f --scheme bitcoin')).stdout).toContain(`${txids[1].slice(0, 8)}  1: ${txids[1]}`);
    const proof = (await merkle(`prove f --scheme bitcoin --value ${txids[2]}`)).stdout;
    expect(JSON.parse(proof)).toMatchObject({
      values: [txids[2]],
      proof: { path: [txids[2], parent(txids[0], txids[1])] },
    });
    const verify = (size, sent) => merkle(`verify - --scheme bitcoin --root ${root} --size ${size}`, sent);
    expect((await verify(3, proof)).stdout).toContain(`index 2: ${txids[2]}\n`);
    for (const size of [3, 4]) expect((await verify(size, proof.replace('"index": 2', '"index": 3'))).status).toBe(1);
  });

  test('refuses a repeated tail, and what is no txid', async () => {
    const { merkle } = workspace();
    expectRefusal(await merkle('commit - --scheme bitcoin', [...txids, txids[2]].join('\n')), /repeats its tail/);
    expectRefusal(await merkle('commit - --scheme bitcoin', `${txids[0]}\nabcd`), /Line 2 .* 2 bytes, not 32/);
  });
});

test.each([
  ...['rfc6962', 'caesar', 'guildOfWeavers', 'algorand', 'algorandVector', 'bitcoin'].map((name) => `${name} --hex`),
  'openzeppelin --types bytes32',
])('%s: batches survive JSON in any order, and an index has one value', async (scheme) => {
  const values = range(9).map((n) => `0x${hex(seededBytes(32, n))}`);
  const { merkle } = workspace({ 3: values.slice(0, 3).join('\n'), 9: values.join('\n') });
  for (const [list, indices] of [
    [3, [0, 2]],
    [9, [8, 5, 4, 0]],
    [9, [8]],
  ]) {
    await merkle(`commit ${list} --scheme ${scheme} --out head.json`);
    const good = JSON.parse(
      (await merkle(`prove ${list} --scheme ${scheme} --index ${indices.join(' --index ')}`)).stdout,
    );
    const status = async (file) => (await merkle('verify - --head head.json', JSON.stringify(file))).status;
    const lie = good.valueFormat === 'abi' ? [values[7]] : values[7];
    const twice = good.proof.indices ? { ...good.proof, indices: [...indices, indices[0]] } : good.proof;
    expect([await status(good), await status({ ...good, values: [...good.values, lie], proof: twice })]).toEqual([
      0, 1,
    ]);
  }
});
