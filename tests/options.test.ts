// Every function that takes options refuses their near misses, and lets a program's own fields pass.
import { join } from 'node:path';
import * as codec from '@x/codec';
import { PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import { rowEncoder } from '@x/ethereum/abi';
import { Frontier, HashedFrontier } from '@x/frontier';
import { PrivateSet } from '@x/frontier/private';
import { keccak256, sha256 } from '@x/hash';
import { buildLevels, buildLevelsAsync, hashLeavesAsync } from '@x/hash/merkle';
import { memoryStore, Signer, Verifier } from '@x/kts';
import * as files from '@x/kts/files/node';
import * as iota from '@x/kts/iota';
import { LmsSigner } from '@x/kts/lms';
import { postgresStore } from '@x/kts/postgres';
import * as log from '@x/log';
import { generate, Secrets } from '@x/mss';
import { generateKeys } from '@x/mss/falcon';
import { CompactRange, caesar, guildOfWeavers, MerkleTree, rfc6962 } from '@x/tree';
import { OpenZeppelinTree } from '@x/tree/openzeppelin';
import { describe, expect, test } from 'vitest';
import { failure, scratchFolder, seededBytes } from '../presets/testing.js';

const leaves = [seededBytes(32, 1), seededBytes(32, 2)];
const levels = [{ height: 5, width: 1 }];
const seed = 'A'.repeat(81);
const store = memoryStore();
const act = () => {};
const sponge = { absorb: act, squeeze: () => new Int8Array(243), reset: act };
const JOB = { thread: 1, onprogress: act, abortSignal: new AbortController().signal };
const STORE = { stor: store, Store: store, stroe: store, storage: store };
const SORT = { sortLeafs: false, sort_leaves: false, sortedLeaves: false };
const FILE = { mod: 0o600, guardDrafts: act, allowUnflush: true };
const { privateKey, verifierKey } = log.generateKey('example.com/log');
const { publicKey } = await Signer.create({ uses: 1 });
const newPath = () => join(scratchFolder(), 'file');

/** Options that are no object are passed as they are. */
const over = (base, options) => (options?.constructor === Object ? { ...base, ...options } : options);
const through = (call, base) => (options) => call(over(base, options));

async function stored(create, options) {
  const store = memoryStore();
  await create({ ...options, store });
  return store;
}
async function logStore() {
  const store = log.memoryStore();
  await log.Log.create(store, { privateKey });
  return store;
}
const client = async () => new log.LogClient(await logStore(), { verifierKey });

const FUNCTIONS = {
  buildLevels: [(options) => buildLevels(rfc6962(), leaves[0], options), { saveMemory: true }],
  buildLevelsAsync: [(options) => buildLevelsAsync(rfc6962(), leaves, options), { ...JOB, saveMemory: true }],
  hashLeavesAsync: [(options) => hashLeavesAsync(rfc6962(), leaves, options), JOB],
  'MerkleTree.createAsync': [(options) => MerkleTree.createAsync(leaves, options), JOB],
  CompactRange: [(options) => new CompactRange(options), { begins: 1, start: 1 }],
  guildOfWeavers: [(options) => guildOfWeavers(sha256, options), { valuesize: 16, leafSize: 16 }],
  'OpenZeppelinTree.simple': [(options) => OpenZeppelinTree.simple(leaves, options), { ...SORT, hashPair: act }],
  'OpenZeppelinTree.standard': [(options) => OpenZeppelinTree.standard(leaves, options), { ...SORT, order: [1, 0] }],
  'OpenZeppelinTree.arranged': [
    (options) => OpenZeppelinTree.arranged(leaves, options),
    { oder: [1, 0], hashPairs: act, nodeHash: act, sortLeaves: true },
  ],
  'HashedFrontier.create': [
    (options) => HashedFrontier.create(leaves, options),
    { hsah: keccak256, salt: leaves[0], capacity: 8 },
  ],
  'HashedFrontier.createAsync': [(options) => HashedFrontier.createAsync(leaves, options), { ...JOB, salt: leaves[0] }],
  'frontier.commit': [(options) => new Frontier().commit(options), { slat: leaves[0], capacity: 8 }],
  'frontier.commitAsync': [(options) => new Frontier().commitAsync(options), JOB],
  'PrivateSet.create': [
    through((options) => PrivateSet.create(leaves, options)),
    { ...JOB, capacty: 8, hash: keccak256, salt: leaves[0] },
  ],
  'Signer.create': [
    through(Signer.create, { uses: 1 }),
    { ...JOB, ...STORE, sede: leaves[0], shedule: {}, clok: act, firstIndex: 1, firstLeaf: 1, depth: 2, levels },
  ],
  'Signer.open': [
    async (options) => Signer.open(await stored(Signer.create, { uses: 2 }), options),
    { clok: act, firstIndex: 1 },
  ],
  Verifier: [
    (options) => new Verifier(publicKey, options),
    { postion: {}, Clock: act, clock_error: 1, maxSkips: 1, link: leaves[0] },
  ],
  'LmsSigner.create': [
    through(LmsSigner.create, { levels }),
    {
      ...JOB,
      ...STORE,
      firstLeaf: 1,
      firstindex: '1',
      ID: seededBytes(16),
      Seed: leaves[0],
      Hash: 'shake256',
      depth: 2,
    },
  ],
  'LmsSigner.open': [
    async (options) => LmsSigner.open(await stored(LmsSigner.create, { levels }), options),
    { thread: 1, firstIndex: 1, firstLeaf: 1 },
  ],
  'IotaSigner.create': [
    through(iota.IotaSigner.create, { depth: 1 }),
    { ...JOB, ...STORE, firstIndex: 1, firstLeef: 1, security: 3, sed: seed, tre: {}, sponge, schedule: {} },
  ],
  'IotaSigner.open': [
    async (options) => iota.IotaSigner.open(await stored(iota.IotaSigner.create, { depth: 1 }), options),
    { thread: 1, firstLeaf: 1 },
  ],
  createMerkleTree: [through(iota.createMerkleTree, { seed, securityLevel: 1, depth: 1 }), { ...JOB, sponge }],
  signatureFragments: [
    through(iota.signatureFragments, { seed, leafIndex: 0, securityLevel: 1, hash: seed }),
    { spong: sponge },
  ],
  merkleRoot: [through(iota.merkleRoot, { leaf: seed, leafIndex: 0, auditPath: [] }), { spong: sponge }],
  validateSignatureFragments: [
    (options) => iota.validateSignatureFragments({ ...options }),
    { spong: sponge, securitylevel: 2, security: 2, dept: 3 },
  ],
  replaceFile: [(options) => files.replaceFile(newPath(), leaves[0], options), FILE],
  rehearseReplacement: [(options) => files.rehearseReplacement(newPath(), leaves[0], options), FILE],
  createFile: [(options) => files.createFile(newPath(), leaves[0], options), FILE],
  replaceFileIf: [(options) => files.replaceFileIf(newPath(), leaves[0], async () => true, options), FILE],
  replaceFiles: [(options) => files.replaceFiles([], options), { ...FILE, draftsFolder: 'drafts' }],
  makeFolder: [(options) => files.makeFolder(newPath(), options), { allowUnflush: true }],
  flushFolder: [(options) => files.flushFolder(scratchFolder(), options), { allowUnflush: true }],
  postgresStore: [(options) => postgresStore({ query: act }, 'key', options), { allowFSyncOff: true }],
  generate: [
    through(generate, { firstValid: 1, lastValid: 2 }),
    { ...JOB, lifetime: 1, keyLifeTime: 1n, seed: leaves[0] },
  ],
  'Secrets.fromKeys': [through(Secrets.fromKeys, { firstValid: 1, keys: [] }), { lifetime: 1, keylifetime: 1 }],
  generateKeys: [(options) => generateKeys(0, options), JOB],
  bytes: [codec.bytes, { Max: 1, maxLength: 1 }],
  string: [codec.string, { mx: 1, limit: 1 }],
  uint: [codec.uint, { maximum: 1 }],
  array: [(options) => codec.array(codec.boolean, options), { maxLength: 1 }],
  map: [(options) => codec.map(codec.uint64, codec.boolean, options), { maxSize: 1 }],
  'StandardMerkleTree.of': [
    (options) => StandardMerkleTree.of([[1]], ['uint8'], options),
    { ...SORT, nodeHash: act, sortPairs: false, duplicateOdd: true },
  ],
  'SimpleMerkleTree.of': [(options) => SimpleMerkleTree.of(leaves, options), { ...SORT, nodehash: act, hashPair: act }],
  'PackedMerkleTree.of': [
    (options) => PackedMerkleTree.of([[1]], ['uint8'], options),
    { sortLeafs: true, nodeHash: act },
  ],
  rowEncoder: [(options) => rowEncoder([{ type: 'bool' }], options), { pack: true, Packed: true, lenent: true }],
  handler: [(options) => log.handler(log.memoryStore(), options), { prefx: '/a', onerror: act }],
  'Log.create': [through((options) => log.Log.create(log.memoryStore(), options), { privateKey }), { orign: 'a' }],
  'Log.open': [
    through(async (options) => log.Log.open(await logStore(), options), { privateKey }),
    { orign: 'a', checkPoint: 'a' },
  ],
  'log.append': [async (options) => (await log.Log.open(await logStore(), { privateKey })).append(['a'], options), JOB],
  LogClient: [
    through((options) => new log.LogClient('http://localhost/', options), { verifierKey }),
    { timeOut: 1, retry: 1, Fetch: act },
  ],
  'client.update': [async (options) => (await client()).update(options), { checkPoint: 'a', singal: JOB.abortSignal }],
  'client.audit': [async (options) => (await client()).audit(options), JOB],
};

describe.each(Object.entries(FUNCTIONS))('%s', (_, [call, nearMisses]) => {
  test.each(Object.entries(nearMisses))('refuses %s', async (option, value) => {
    const refusal = { name: 'MerkleError', code: 'invalid-option', message: expect.stringContaining(option) };
    await expect(async () => call({ [option]: value })).rejects.toMatchObject(refusal);
  });

  test("lets a program's own fields pass", async () => {
    const own = {
      name: 'a',
      label: 'b',
      score: 3,
      stored: true,
      model: 'c',
      storage: 'local',
      signals: [],
      sort: 'id',
    };
    await expect((async () => [await call(own)])()).resolves.toHaveLength(1);
  });

  test.each([null, 5, 'text'])('throws nothing but a MerkleError for the options %j', async (options) => {
    const outcome = await (async () => call(options))().then(
      () => 'MerkleError',
      (error) => error.name,
    );
    expect(outcome).toBe('MerkleError');
  });
});

test.each([
  [LmsSigner, { levels, firstIndex: 1 }],
  [iota.IotaSigner, { depth: 1, firstLeaf: 1, sponge: new iota.Kerl() }],
])('the options that made a key also open it (%#)', async (Kind, options) => {
  const signer = await Kind.open(await stored(Kind.create, options), options);
  expect(signer.remaining).toBe(Kind === LmsSigner ? 31 : 1);
});

test('an LMS key is not made from a store in place of its options, or from uses in place of levels', async () => {
  for (const options of [store, { uses: 4 }, { level: levels }, { levels, firstIndex: 0, firstLeaf: 3 }]) {
    await expect(LmsSigner.create(options)).rejects.toThrow(failure('invalid-option'));
  }
});

test('a misspelled option of a list is refused in stored data, and among those of merkletreejs', () => {
  const data = MerkleTree.create(leaves).toData();
  expect(() => MerkleTree.fromData(data, { schema: caesar() })).toThrow(failure('invalid-scheme'));
  expect(() => MerkleTree.create(leaves, { sortLeafs: true })).toThrow(failure('invalid-scheme'));
});

test("a policy's misspelled origin is refused", () => {
  expect(() => new log.LogClient(log.memoryStore(), { verifierKey, orign: 'a' })).toThrow(failure('invalid-policy'));
});

test.each([{ onProgress: 5 }, { signal: new AbortController() }])('a job with %j is refused', async (job) => {
  await expect(MerkleTree.createAsync(leaves, job)).rejects.toThrow(failure('invalid-option'));
});
