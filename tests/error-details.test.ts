// An error carries, as data, the facts that its message states.
import { Field } from '@x/codec/files';
import * as treeCodecs from '@x/codec/tree';
import { StandardMerkleTree } from '@x/ethereum';
import { Frontier } from '@x/frontier';
import { PrivateSet } from '@x/frontier/private';
import { fromHex } from '@x/hash';
import { memoryStore as keyStore, Signer } from '@x/kts';
import { describeSignature, LmsSigner } from '@x/kts/lms';
import { readList } from '@x/lists/node';
import { generateKey, Log, LogClient, memoryStore } from '@x/log';
import { Secrets } from '@x/mss';
import { keygen } from '@x/mss/falcon';
import { commit } from '@x/proofs';
import { assertStateProof, LightClient } from '@x/stateproof';
import { bitcoin, CompactRange, MerkleTree } from '@x/tree';
import { fromTxOutProof } from '@x/tree/bitcoin';
import { expect, test } from 'vitest';
import { claim, trust } from '../integrations/stateproof/test/vectors.js';
import { seededBytes } from '../presets/testing.js';

const tree = MerkleTree.create(['a', 'b', 'c']);
const chainKey = (now) => Signer.create({ uses: 2, schedule: { start: 1000, interval: 100 }, clock: () => now });
const lmsKey = () => LmsSigner.create({ levels: [{ height: 5, width: 1 }] });
const statement = { ...trust, round: 512, messageHash: seededBytes(32) };
const { privateKey, verifierKey } = generateKey('example.com/log');

async function signTwice() {
  const signer = await chainKey(1050);
  await signer.sign('a');
  await signer.sign('b');
}

async function openAsChain() {
  await Signer.open(keyStore(await (await lmsKey()).handOver()));
}

async function proveFromSize(oldSize) {
  const store = memoryStore();
  await (await Log.create(store, { privateKey })).append(['a', 'b']);
  const client = new LogClient(store, { verifierKey });
  await client.update();
  await client.proveConsistency(oldSize);
}

test.each([
  ['invalid-hex', { position: 4 }, () => fromHex('0x00g0')],
  ['invalid-index', { index: 3, size: 3 }, () => tree.prove(3)],
  ['repeated-index', { index: 1 }, () => tree.proveBatch([1, 0, 1])],
  ['invalid-size', { oldSize: 4, size: 3 }, () => tree.proveConsistency(4)],
  ['invalid-value', { size: 2, expected: 32 }, () => MerkleTree.create(['ab'], { scheme: bitcoin() })],
  ['ranges-not-adjacent', { end: 1, begin: 0 }, () => new CompactRange().append(['a']).concat(new CompactRange())],
  ['invalid-proof', { reason: 'it is cut short' }, () => fromTxOutProof(1, seededBytes(3))],
  ['invalid-salt', { size: 3, least: 16 }, () => new Frontier(['a']).commit({ salt: seededBytes(3) })],
  ['invalid-capacity', { least: 1, limit: 2 ** 24 }, () => PrivateSet.create([], { capacity: 0 })],
  ['too-many-members', { size: 3, limit: 2 }, () => PrivateSet.create(['a', 'b', 'c'], { capacity: 2 })],
  ['too-early', { time: 1000 }, async () => (await chainKey(0)).sign('a')],
  ['key-expired', { time: 1200 }, async () => (await chainKey(5000)).sign('a')],
  ['slot-used', { slot: 0, time: 1100 }, signTwice],
  ['too-few-uses', { uses: 40, remaining: 32 }, async () => (await lmsKey()).split(40)],
  ['wrong-scheme', { scheme: 'lms', expected: 'chain' }, openAsChain],
  [
    'invalid-signature',
    { reason: 'it is cut short' },
    async () => describeSignature(seededBytes(1), (await lmsKey()).publicKey),
  ],
  [
    'no-key-for-round',
    { round: 9n, first: 256n, last: 511n, isDeleted: false },
    () => Secrets.fromKeys({ firstValid: 256, keys: [keygen(seededBytes(32))] }).sign(9, 'a'),
  ],
  [
    'too-large',
    { field: 'path', size: 129, limit: 128 },
    () => treeCodecs.proof.toJSON({ index: 0, path: Array(129).fill(tree.head.root) }),
  ],
  ['invalid-value', { index: 1 }, () => StandardMerkleTree.of([[1], ['one']], ['uint8'])],
  ['repeated-index', { index: 1 }, () => StandardMerkleTree.of([[1], [2]], ['uint8']).getMultiProof([1, 0, 1])],
  ['value-absent', { value: 'c' }, async () => (await commit(['a', 'b'])).proveMany(['a', 'c'])],
  ['malformed-proof', { field: '', reason: expect.any(String) }, () => assertStateProof(statement, Uint8Array.of(1))],
  ['invalid-trust', { field: 'messageHash' }, () => assertStateProof({ ...statement, messageHash: 1 }, seededBytes(1))],
  ['round-not-attested', { round: 300n, next: 257n }, () => new LightClient(trust).assertTransaction(claim)],
  ['cannot-read', { path: 'no such list', reason: 'ENOENT' }, () => readList('no such list')],
  ['invalid-size', { oldSize: 3, size: 2 }, () => proveFromSize(3)],
])('%s has %o', async (code, details, call) => {
  await expect(async () => call()).rejects.toMatchObject({ code, details });
});

test('a wrong argument that is no number stays out of the details, since it may be a secret', () => {
  const details = { index: undefined, size: 3 };
  expect(() => tree.prove('a secret')).toThrow(expect.objectContaining({ code: 'invalid-index', details }));
});

test.each([
  ['proof', treeCodecs.proof, { index: 0, path: ['00', 5] }, 'proof.path[1]'],
  ['proof', treeCodecs.siblings, [5], 'proof[0]'],
  ['proof', treeCodecs.proof, 5, 'proof'],
  ['', treeCodecs.proof, { index: 'one', path: [] }, 'index'],
])('a field of a file names the whole way to the fault (%#)', (place, codec, value, field) => {
  const message = expect.stringContaining(`In a.json, ${field} must be`);
  const details = expect.objectContaining({ file: 'a.json', field });
  const refusal = expect.objectContaining({ code: 'bad-file', message, details });
  expect(() => new Field(value, 'a.json', place).decode(codec)).toThrow(refusal);
});
