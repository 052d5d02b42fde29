// Proofs that other tools wrote, and --value beside our own.
import { expect, test } from 'vitest';
import { fixture } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, utf16, workspace } from '../harness.js';
import { casesWorkspace } from './cases.js';

const sample = (name) => fixture(import.meta.url, `cases/${name}.json`);
const [claim, claims, block, electrum] = ['claim', 'claims', 'block', 'electrum'].map(sample);
const ROOT = sample('dump').tree[0];
const AIRDROP = `--scheme openzeppelin --types address,uint256 --root ${ROOT}`;
const BLOCK = `--scheme bitcoin --root ${block.merkleroot} --size 6`;
const verify = (sent, flags) => workspace().merkle(`verify - ${flags}`, JSON.stringify(sent));

test.each([
  [claim, claim.address, 0],
  [claims, claim.address.toLowerCase(), 0],
  [claims, `${claim.address},15.900000000000000004 --decimals 18`, 0],
  [claim, `${claim.address},1`, 1],
  [{ ...claim, amount: '1' }, claim.address, 1],
  [claim, `0x${'1'.repeat(40)}`, 1],
  [claims, `0x${'1'.repeat(40)},1`, 1],
  [{ ...claim, proof: claim.proof.toReversed() }, claim.address, 1],
  [{ ...claim, proof: [], leaf: ROOT, root: ROOT }, claim.address, 1],
  [{ ...claim, amount: Number(claim.amount) }, claim.address, 2],
  [{ ...claim, proof: { leaves: [], proof: [ROOT], proofFlags: [] } }, claim.address, 2],
])('a claim is judged by the flags alone (%#)', async (sent, value, status) => {
  const result = await verify(sent, `${AIRDROP} --value ${value}`);
  expect(result.status).toBe(status);
  expect(result.stdout.includes(`row: ["${claim.address}","${claim.amount}"]`)).toBe(status === 0);
});

test.each([
  [claim, AIRDROP, /with --value/],
  [claim.proof, `${AIRDROP} --value ${claim.address}`, /all of address,uint256/],
  [claim, `--scheme openzeppelin --root ${ROOT} --value ${claim.address}`, /--types/],
  [claim, `${AIRDROP} --value ${claim.address} --expect absent`, /no proofs of absence/],
  [claim, `--root ${ROOT} --size 7 --value x`, /--scheme openzeppelin/],
  [claim, `${AIRDROP} --value ${claim.address} --value ${claim.address}`, /Give it once/],
  [electrum, `--root ${ROOT} --size 7 --value x`, /--scheme bitcoin/],
  [electrum, `--scheme bitcoin --root ${block.merkleroot} --value ${block.tx[5]}`, /--size/],
  [{ ...electrum, pos: '5' }, `${BLOCK} --value ${block.tx[5]}`, /pos must be a whole number/],
])('names what is missing (%#)', async (sent, flags, message) => expectRefusal(await verify(sent, flags), message));

test("inspect says plainly that it does not know another tool's file", async () => {
  expectRefusal(await casesWorkspace().merkle('inspect dump.json'), /dump.json is not a key, .* or a proof\.$/m);
});

test("each field of Electrum's answer is bound", async () => {
  const status = async (sent) => (await verify(sent, `${BLOCK} --value ${block.tx[5]}`)).status;
  expect(await status({ jsonrpc: '2.0', id: 1, result: electrum })).toBe(0);
  for (const change of [
    { pos: 4 },
    { pos: 7 },
    { merkle: electrum.merkle.slice(1) },
    { merkle: electrum.merkle.with(2, block.tx[0]) },
  ]) {
    expect(await status({ ...electrum, ...change })).toBe(1);
  }
});

test("gettxoutproof's hex holds only for the trusted root and size, and for its own txids", async () => {
  const { merkle, read } = casesWorkspace();
  const text = read('txoutproof.hex').trim();
  const status = async (sent, flags = BLOCK) => (await merkle(`verify - ${flags}`, sent)).status;
  for (const sent of [utf16(`${text.toUpperCase()}\r\n`), text.replace(/.{60}/g, '$&\n'), `{"result":"${text}"}`]) {
    expect(await status(sent, `${BLOCK} --value ${block.tx[3]}`)).toBe(0);
  }
  expect(await status(text, `${BLOCK} --value ${block.tx[2]}`)).toBe(1);
  expect(await status(text, BLOCK.replace('size 6', 'size 5'))).toBe(1);
  expect(await status(text, BLOCK.replace(block.merkleroot, block.tx[0]))).toBe(1);
  expect([await status(`${text}00`), await status(text.slice(0, -2)), await status(text.slice(1))]).toEqual([1, 1, 2]);
});

test('--value picks from our own proofs, and the proof does not choose how it is read', async () => {
  const { merkle } = workspace();
  const all = JSON.parse((await merkle('prove list.txt --all')).stdout);
  const trusted = `--root ${modelRoot(NAMES)} --size 5`;
  expect((await verify(all, `${trusted} --value bob`)).stdout).toMatch(/^Valid.*\n {2}index 1: "bob"\n$/);
  expect((await verify(all, `${trusted} --value eve`)).stdout).toMatch(/^Invalid.*no proof for "eve"/);
  expect((await verify(all.proofs[1].proof, `${trusted} --value bob`)).status).toBe(0);
  const asBytes = { ...all.proofs[1], valueFormat: 'hex', values: ['626f62'] };
  expect((await verify(asBytes, `${trusted} --value 626f62`)).stdout).toMatch(/^Invalid.*add --hex/);
  expect((await verify(asBytes, `${trusted} --value 626f62 --hex`)).status).toBe(0);
});

test("a proof's own types never decide how --value is read", async () => {
  const ours = JSON.parse((await casesWorkspace().merkle(`prove dump.json --value ${claim.address}`)).stdout);
  expectRefusal(await verify(ours, `--scheme openzeppelin --root ${ROOT} --value ${claim.address}`), /--types/);
  expect((await verify(ours, `${AIRDROP} --value ${claim.address}`)).status).toBe(0);
});

test('a partial Merkle tree that is only the root proves nothing', async () => {
  const root = Buffer.from(block.merkleroot, 'hex').reverse().toString('hex');
  const sent = `${'00'.repeat(36)}${root}${'00'.repeat(12)}0600000001${root}0100`;
  expect((await workspace().merkle(`verify - ${BLOCK}`, sent)).status).toBe(1);
});

test('an address alone finds its whole row in our own claims, and only its own', async () => {
  const [A, B] = [1, 2].map((digit) => `0x${`${digit}`.repeat(40)}`);
  const { merkle } = workspace({ 'drop.csv': `gold,${A},5\nsilver,${B},6` });
  await merkle('commit drop.csv --scheme openzeppelin --types string,address,uint256 --decimals 2 --out head.json');
  const { claims: ours } = JSON.parse((await merkle('export drop.csv --head head.json --as claims')).stdout);
  const ask = (sent, value) => merkle(`verify - --head head.json --value ${value}`, JSON.stringify(sent));
  expect((await ask({ claims: ours }, A)).stdout).toContain(`row: ["gold","${A}","500"]`);
  expect((await ask({ claims: { [A]: ours[B] } }, A)).status).toBe(1);
  expect((await ask({ ...ours[A], row: ['gold', A, '501'] }, A)).status).toBe(1);
  expectRefusal(await ask({ ...ours[A], row: ['gold'] }, A), /has 1 items/);

  expect((await ask(ours[A], `gold,${A},5`)).stdout).toMatch(/^Invalid.*add --decimals 2/);
  expect((await ask(ours[A], `gold,${A},5 --decimals 2`)).status).toBe(0);
});
