// OpenZeppelin's MerkleProof, compiled by solc and run in an EVM. Loading the compiler takes seconds: set TEST_EVM=1.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { MurkyMerkleTree, PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree, uniswapClaims } from '@x/ethereum';
import { beforeAll, describe, expect, test } from 'vitest';
import { fixtureUrl, unhex } from '../../../presets/testing.js';
import { airdrop, packedLeaf, prefixed, TYPES, taggedHash } from './rows.js';

const require = createRequire(import.meta.url);

function compile() {
  const input = {
    language: 'Solidity',
    sources: { 'Claims.sol': { content: readFileSync(fixtureUrl(import.meta.url, 'Claims.sol'), 'utf8') } },
    settings: {
      evmVersion: 'cancun',
      outputSelection: { 'Claims.sol': { Claims: ['abi', 'evm.deployedBytecode.object'] } },
    },
  };
  const readImport = (path) => ({ contents: readFileSync(require.resolve(path), 'utf8') });
  const { contracts, errors = [] } = JSON.parse(require('solc').compile(JSON.stringify(input), { import: readImport }));
  expect(errors.filter(({ severity }) => severity === 'error')).toEqual([]);
  return contracts['Claims.sol'].Claims;
}

async function loadContract() {
  const [{ createEVM }, AbiFunction] = await Promise.all([import('@ethereumjs/evm'), import('ox/AbiFunction')]);
  const [{ abi, evm: compiled }, evm] = [compile(), await createEVM()];
  const code = unhex(compiled.deployedBytecode.object);
  return async (name, ...values) => {
    const method = AbiFunction.fromAbi(abi, name);
    const data = unhex(AbiFunction.encodeData(method, values).slice(2));
    const { exceptionError, returnValue } = await evm.runCode({ code, data, gasLimit: 1_000_000n });
    expect(exceptionError).toBeUndefined();
    return AbiFunction.decodeResult(method, prefixed(returnValue));
  };
}

describe.runIf(process.env.TEST_EVM)('the contract accepts a proof, and refuses a changed amount', () => {
  // In a tree of five, the paths have every length and one leaf moves up twice.
  const rows = airdrop(5);
  const leaves = rows.map((row) => packedLeaf(TYPES, row));
  const raised = ([address, amount]) => [address, BigInt(amount) + 1n];
  let call: (name: string, ...values: unknown[]) => Promise<boolean>;
  beforeAll(async () => {
    call = await loadContract();
  });

  /** `changed` stands in for the last of the values. */
  async function check(name, values, changed) {
    expect([await call(name, ...values), await call(name, ...values.with(-1, changed))]).toEqual([true, false]);
  }

  test.each([
    ['a standard tree', 'standard', () => StandardMerkleTree.of(rows, TYPES)],
    ['an unsorted standard tree', 'standard', () => StandardMerkleTree.of(rows, TYPES, { sortLeaves: false })],
    ["murky's tree", 'standard', () => MurkyMerkleTree.of(rows, TYPES)],
    ['a simple tree', 'packed', () => SimpleMerkleTree.of(leaves)],
    ['a simple tree with a nodeHash', 'tagged', () => SimpleMerkleTree.of(leaves, { nodeHash: taggedHash })],
    ['a packed tree', 'packed', () => PackedMerkleTree.of(rows, TYPES)],
    ['a sorted packed tree', 'packed', () => PackedMerkleTree.of(rows, TYPES, { sortLeaves: true })],
  ])('of %s', async (_, name, build) => {
    const tree = build();
    for (const [index, row] of rows.entries()) await check(name, [tree.root, tree.getProof(index), row], raised(row));
  });

  test('of several rows at once', async () => {
    const tree = StandardMerkleTree.of(rows, TYPES);
    for (const indices of [[3], [4, 0, 2], [0, 1, 2, 3, 4]]) {
      const { leaves: proved, proof, proofFlags } = tree.getMultiProof(indices);
      await check('multi', [tree.root, proof, proofFlags, proved], proved.with(0, raised(proved[0])));
    }
  });

  test('of rows with strings and arrays', async () => {
    const nested = StandardMerkleTree.of(
      [
        [' é ', rows],
        ['', []],
      ],
      ['string', '(address,uint256)[]'],
    );
    await check('nested', [nested.root, nested.getProof(0), ' é ', rows], rows.with(1, raised(rows[1])));
    const mixed = PackedMerkleTree.of(
      [
        [' é ', -2, [1, 2]],
        ['', 0, []],
      ],
      ['string', 'int16', 'uint8[]'],
    );
    await check('packedMix', [mixed.root, mixed.getProof(0), ' é ', -2, [1, 2]], [1, 3]);
  });

  test('of Uniswap’s claims', async () => {
    const { merkleRoot, claims } = uniswapClaims(rows);
    expect(Object.keys(claims)).toHaveLength(5);
    for (const [address, { index, amount, proof }] of Object.entries(claims)) {
      await check('uniswap', [merkleRoot, proof, BigInt(index), [address, BigInt(amount)]], raised([address, amount]));
    }
  });
});
