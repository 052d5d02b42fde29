// What `verify` reads beside the proofs of version 0.0.0: Ethereum's, other tools', and those of growth and of a release.
import { readFileSync } from 'node:fs';
import { bitcoin, verifyBatch } from '@x/tree';
import { fromTxOutProof } from '@x/tree/bitcoin';
import { expect, test } from 'vitest';
import { casesWorkspace } from '../../../apps/cli/test/proofs/cases.js';
import { hex, unhex } from '../../../presets/testing.js';
import { ethereumLists, frozenWorkspace, parsed, RELEASE, stored } from '../frozen.js';
import { checkOutcome, damagedBytes, damagedFile, damagedJson, forAll, refusalOr, showsNothingNew } from './damage.js';

const sample = (name) =>
  new Uint8Array(readFileSync(new URL(`../../../apps/cli/test/proofs/fixtures/cases/${name}`, import.meta.url)));
const [block, claim, dump] = ['block', 'claim', 'dump'].map((name) => JSON.parse(Buffer.from(sample(`${name}.json`))));
const AIRDROP = `--scheme openzeppelin --types address,uint256 --root ${dump.tree[0]} --value ${claim.address}`;
const BLOCK = `--scheme bitcoin --root ${block.merkleroot} --size 6`;
const [CLAIMANT] = Object.keys(parsed('proofs-v1/uniswap.claims.json').claims);
const RECEIVE = `verify release.proofs.json ${RELEASE} --file release/app`;

test.each([
  ...ethereumLists.map(([name]) => [`${name}.proof.json`, `verify ${name}.proof.json --head ${name}.head.json`]),
  ['uniswap.head.json', 'verify uniswap.proof.json --head uniswap.head.json'],
  ['uniswap.claims.json', `verify uniswap.claims.json --head uniswap.head.json --value ${CLAIMANT}`],
  ['consistency.json', 'verify consistency.json --head new.head.json --old-head old.head.json'],
  ['old.head.json', 'verify consistency.json --head new.head.json --old-head old.head.json'],
  ['release.proofs.json', RECEIVE],
])('%s', (name, command) => {
  const { merkle, write } = frozenWorkspace('proofs-v1');
  return showsNothingNew(stored(`proofs-v1/${name}`), damagedJson, 4, (file) => {
    write(name, file);
    return merkle(command);
  });
});

test.each(['release.head.json', 'release.head.sig', 'release/app'])('no byte of %s can change', (name) => {
  const { merkle, write } = frozenWorkspace('proofs-v1');
  const valid = stored(`proofs-v1/${name}`);
  return forAll(damagedBytes(valid), 4, async (bad) => {
    write(name, bad);
    const outcome = await merkle(RECEIVE);
    checkOutcome(outcome);
    expect(outcome.status === 0).toBe(hex(bad) === hex(valid));
  });
});

test('no proofs of a release let one of its files pass as another', () => {
  const { merkle, write } = frozenWorkspace('proofs-v1');
  write('release/app', stored('proofs-v1/release/docs/notes.txt'));
  return forAll(damagedFile('proofs-v1/release.proofs.json'), 4, async (bad) => {
    write('release.proofs.json', bad);
    expect((await merkle(RECEIVE)).status).not.toBe(0);
  });
});

test.each([
  ['claim.json', AIRDROP, damagedJson],
  ['electrum.json', `${BLOCK} --value ${block.tx[5]}`, damagedJson],
  ['txoutproof.hex', `${BLOCK} --value ${block.tx[3]}`, damagedBytes],
])("another tool's %s", (name, flags, damaged) => {
  const { merkle } = casesWorkspace();
  return showsNothingNew(sample(name), damaged, 4, (file) => merkle(`verify - ${flags}`, file));
});

test("a partial tree shows only the block's txids, each at its place", () => {
  const head = { root: unhex(block.merkleroot).reverse(), size: 6 };
  return forAll(damagedBytes(unhex(Buffer.from(sample('txoutproof.hex')).toString())), 200, async (bad) => {
    const { values, proof } = await refusalOr(() => fromTxOutProof(head.size, bad));
    if (!verifyBatch(head, values, proof, { scheme: bitcoin() })) return;
    expect(values.map((txid) => hex(txid.toReversed()))).toEqual(proof.indices.map((index) => block.tx[index]));
  });
});
