// Whatever a caller passes, a function returns or throws a MerkleError: never the engine's own TypeError.
import * as codec from '@x/codec';
import * as treeCodecs from '@x/codec/tree';
import * as ethereum from '@x/ethereum';
import * as abi from '@x/ethereum/abi';
import * as frontier from '@x/frontier';
import * as hidden from '@x/frontier/private';
import * as hash from '@x/hash';
import * as chains from '@x/hash/chains';
import * as kerl from '@x/hash/kerl';
import * as kts from '@x/kts';
import * as iota from '@x/kts/iota';
import * as lms from '@x/kts/lms';
import { Log } from '@x/log';
import * as mss from '@x/mss';
import * as falcon from '@x/mss/falcon';
import * as stateproof from '@x/stateproof';
import * as tree from '@x/tree';
import * as bitcoin from '@x/tree/bitcoin';
import * as guild from '@x/tree/guildofweavers';
import * as openzeppelin from '@x/tree/openzeppelin';
import { describe, expect, test } from 'vitest';
import { failure, seededBytes } from '../presets/testing.js';

function detached() {
  const bytes = new Uint8Array(32);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

const WRONG = { undefined, null: null, number: 0, text: 'ab', object: {}, list: [null], detached: detached() };
const { sha256 } = hash;
const values = [seededBytes(32, 1), seededBytes(32, 2)];
const [value] = values;
const list = tree.MerkleTree.create(values);
const guildTree = tree.MerkleTree.create(values, { scheme: tree.guildOfWeavers() });
const heap = openzeppelin.OpenZeppelinTree.simple(values);
const set = frontier.HashedFrontier.create(values);
const commitment = new frontier.Frontier(['a']).commit();
const privateSet = await hidden.PrivateSet.create(values, { capacity: 2 });
const chainSigner = await kts.Signer.create({ uses: 16 });
const chainSignature = await chainSigner.sign(value);
const lmsSigner = await lms.LmsSigner.create({ levels: [{ height: 5, width: 1 }] });
const lmsSignature = await lmsSigner.sign(value);
const seed = 'A'.repeat(81);
const iotaTree = await iota.createMerkleTree({ seed, securityLevel: 1, depth: 1 });
const iotaSigner = await iota.IotaSigner.create({ depth: 1, securityLevel: 1 });
const key = falcon.keygen(value);
const secrets = mss.Secrets.fromKeys({ firstValid: 256, keys: [key] });
const signature = secrets.sign(256, value);
const address = `0x${'11'.repeat(20)}`;
const types = ['address', 'bytes'];
const rows = [[address, value]];
const columns = abi.parseTypes('address,bytes');
const standard = ethereum.StandardMerkleTree.of(rows, types);
const simple = ethereum.SimpleMerkleTree.of(values);
const packed = ethereum.PackedMerkleTree.of(rows, types);
const trust = { votersCommitment: seededBytes(64), lnProvenWeight: 1n, nextRound: 1n };
const client = new stateproof.LightClient(trust);
const message = { ...trust, blockHeadersCommitment: value, firstAttestedRound: 1n, lastAttestedRound: 2n };
const rowCalls = (row) => ({ getProof: [row], leafLookup: [row], leafHash: [row], verify: [row, []] });

/** An object, and for each of its functions the arguments of an ordinary call. */
const CALLS = {
  hash: [
    hash,
    {
      concatBytes: values,
      equalBytes: values,
      toHex: [value],
      fromHex: ['00'],
      chain: [sha256, value, 1],
      createHash: ['sha256'],
      saltedSumhash512: [seededBytes(64)],
      shake256: [value],
    },
  ],
  sha256: [
    sha256,
    { digest: [value], merge: values, digestMany: [{ data: value, valueSize: 32 }, value, seededBytes(32)] },
  ],
  keccak256: [hash.keccak256, { digest: [value], digestMany: [{ data: value, spans: Uint32Array.of(0, 1) }] }],
  stream: [sha256.create(), { update: [value] }],
  reader: [hash.shake256(value), { read: [seededBytes(4)] }],
  chains: [
    chains,
    {
      advanceChains: [seededBytes(20), seededBytes(32), [0], [1]],
      advanceKeyChains: [{ hash: 'sha256', prefix: seededBytes(20), chainsPerKey: 1 }, seededBytes(32), [0], [1]],
    },
  ],
  kerl: [
    kerl,
    {
      advanceKerlChains: [seededBytes(48), [1]],
      bytesToTrits: [seededBytes(48)],
      correctBlocks: [seededBytes(48)],
      tritsToBytes: [new Int8Array(243)],
      tritsToTrytes: [[0, 0, 0]],
      trytesToTrits: [seed],
    },
  ],
  tree: [
    tree,
    {
      computeHead: [values, { scheme: tree.rfc6962() }],
      computeRoot: [2, value, list.prove(0)],
      computeBatchRoot: [2, [value], list.proveBatch([0])],
      verify: [list.head, value, list.prove(0)],
      verifyLeaf: [list.head, list.node(0, 0), list.prove(0)],
      verifyBatch: [list.head, [value], list.proveBatch([0])],
      verifyConsistency: [tree.computeHead([value]), list.head, list.proveConsistency(1)],
      createTree: [values, { scheme: tree.caesar() }],
      merkletreejs: [sha256, {}],
      caesar: [sha256],
      algorandVector: [sha256],
    },
  ],
  MerkleTree: [tree.MerkleTree, { create: [values], createAsync: [values], fromData: [list.toData()] }],
  list: [list, { prove: [0], proveBatch: [[0]], proveConsistency: [1], node: [0, 0], positionOf: [0] }],
  mutable: [tree.MutableTree.create(values), { append: [values], set: [0, value] }],
  CompactRange: [tree.CompactRange, { fromData: [new tree.CompactRange().append(values).toData()] }],
  range: [new tree.CompactRange(), { concat: [new tree.CompactRange()], append: [values] }],
  bitcoin: [bitcoin, { fromTxOutProof: [1, value] }],
  guild: [
    guild,
    {
      toGuildProof: [2, value, guildTree.prove(0)],
      fromGuildProof: [2, 0, values],
      toGuildBatchProof: [2, [value], guildTree.proveBatch([0])],
      fromGuildBatchProof: [2, [0], { values: [value], nodes: [[value]], depth: 1 }],
    },
  ],
  openzeppelin: [
    openzeppelin,
    {
      sortedOrder: [value],
      standardLeaves: [values],
      verifySimple: [heap.root, value, heap.prove(0)],
      verifyStandard: [heap.root, value, heap.prove(0)],
      verifyArrangedBatch: [heap.root, [value], heap.proveBatch([0]), sha256.merge],
    },
  ],
  OpenZeppelinTree: [
    openzeppelin.OpenZeppelinTree,
    {
      simple: [values],
      standard: [values],
      arranged: [
        { data: seededBytes(64), valueSize: 32 },
        { order: [1, 0], hashPair: sha256.merge },
      ],
    },
  ],
  heap: [heap, { prove: [0], proveBatch: [[0]], leaf: [0], node: [0] }],
  frontier: [
    frontier,
    {
      verifyMember: [set.root, value, set.prove(value)],
      verifyNonMember: [set.root, 'b', set.prove('b')],
      verifyAbsence: [commitment.head, 'b', commitment.prove('b')],
    },
  ],
  HashedFrontier: [frontier.HashedFrontier, { create: [values, { hash: sha256 }] }],
  prefixes: [new frontier.Frontier(), { commit: [{ salt: value }], exclude: ['a'], check: ['b'] }],
  hidden: [hidden, { verifyMember: [privateSet.head, value, privateSet.prove(value)] }],
  PrivateSet: [hidden.PrivateSet, { fromData: [privateSet.toData()] }],
  privateSet: [privateSet, { has: [value], matches: [values] }],
  kts: [kts, { memoryStore: [value] }],
  Signer: [
    kts.Signer,
    {
      create: [{ uses: 1, seed: value, store: undefined, schedule: { start: 0, interval: 1 } }],
      open: [kts.memoryStore()],
    },
  ],
  chainSigner: [chainSigner, { sign: [value] }],
  verifier: [new kts.Verifier(chainSigner.publicKey), { check: [value, chainSignature] }],
  lms: [
    lms,
    {
      verify: [lmsSigner.publicKey, value, lmsSignature],
      verifyStream: [lmsSigner.publicKey, [value], lmsSignature],
      describePublicKey: [lmsSigner.publicKey],
      describeSignature: [lmsSignature, lmsSigner.publicKey],
      toPem: [lmsSigner.publicKey],
      fromPem: [''],
      levelsFor: [1],
    },
  ],
  lmsSigner: [lmsSigner, { sign: [[value]], split: [1] }],
  iota: [
    iota,
    {
      verifySignature: [iotaSigner.publicKey, seed, await iotaSigner.sign(seed)],
      encodeTree: [iotaTree],
      decodeTree: [iota.encodeTree(iotaTree)],
      hashMessage: [value],
      merkleRoot: [{ leaf: seed, leafIndex: 0, auditPath: [seed], sponge: undefined }],
    },
  ],
  falcon: [
    falcon,
    { publicKeyOf: [key.secretKey], sign: [key.secretKey, value], verify: [key.publicKey, value, signature.signature] },
  ],
  mss: [
    mss,
    {
      verify: [secrets.verifier, 256, value, signature],
      validateSaltVersion: [signature, 0],
      isEmpty: [secrets.verifier],
      firstRoundInKeyLifetime: [secrets.verifier, 1],
    },
  ],
  Secrets: [
    mss.Secrets,
    { fromKeys: [{ firstValid: 256, keys: [key] }], fromContext: [secrets.context, secrets.getAllKeys()] },
  ],
  codec: [
    codec,
    {
      struct: [{ a: codec.boolean }],
      array: [codec.boolean],
      map: [codec.uint64, codec.boolean],
      wrapped: ['a', codec.boolean],
      refined: [codec.boolean, Boolean, 'a'],
      fixedBytes: [1],
    },
  ],
  proofCodec: [
    treeCodecs.proof,
    { marshal: [list.prove(0)], toJSON: [list.prove(0)], unmarshal: [value], fromJSON: [{ index: 0, path: [] }] },
  ],
  ethereum: [ethereum, { uniswapAmount: [1n], uniswapClaims: [[[address, 1]]], uniswapOrder: [[address]] }],
  abi: [
    abi,
    {
      anyWrongChecksum: [[address]],
      checksummed: [address],
      hasWrongChecksum: [address],
      parseTypes: ['bool'],
      rowEncoder: [columns],
      rowDecoder: [columns],
      packedHazards: [columns],
      arrayOf: [columns[0]],
      fixedSize: [columns[0]],
      formatType: [columns[0]],
    },
  ],
  StandardMerkleTree: [
    ethereum.StandardMerkleTree,
    {
      of: [rows, types],
      load: [standard.dump()],
      verify: [standard.root, types, rows[0], []],
      verifyMultiProof: [standard.root, types, standard.getMultiProof([0])],
    },
  ],
  SimpleMerkleTree: [
    ethereum.SimpleMerkleTree,
    { of: [values], load: [simple.dump(), undefined], verify: [simple.root, value, simple.getProof(0), undefined] },
  ],
  PackedMerkleTree: [ethereum.PackedMerkleTree, { of: [rows, types], load: [packed.dump()] }],
  standard: [standard, { ...rowCalls(rows[0]), getMultiProof: [[0]], verifyMultiProof: [standard.getMultiProof([0])] }],
  simple: [simple, { ...rowCalls(value), getMultiProof: [[0]] }],
  packed: [packed, rowCalls(rows[0])],
  stateproof: [
    stateproof,
    {
      hashMessage: [message],
      hashTransaction: [value],
      lnOfWeight: [1],
      weightOfLn: [1],
      parseStateProofResponse: [{ Message: message, StateProof: value }],
      verifyStateProof: [{ ...trust, round: 1n, messageHash: value }, value],
    },
  ],
  LightClient: [stateproof.LightClient, { fromData: [client.toData()] }],
  client: [client, { advance: [message, value], forgetBefore: [1], verifyHeader: [{}], verifyTransaction: [{}] }],
};

/** Copies of `whole` with one of its parts, at any depth, replaced by each wrong value. */
function* spoiled(whole, place = '') {
  if (whole?.constructor !== Object && !Array.isArray(whole)) return;
  for (const [name, part] of Object.entries(whole)) {
    const withPart = (other) => Object.assign(Array.isArray(whole) ? [...whole] : { ...whole }, { [name]: other });
    for (const [kind, wrong] of Object.entries(WRONG)) yield [`${place}/${name} as ${kind}`, withPart(wrong)];
    // A hash or a codec is code: its methods are its maker's to get right.
    if (part?.digestMany || part?.marshal) continue;
    for (const [where, inner] of spoiled(part, `${place}/${name}`)) yield [where, withPart(inner)];
  }
}

describe.each(Object.entries(CALLS))('%s', (_, [owner, calls]) => {
  test.each(Object.entries(calls))('%s', async (name, ordinary) => {
    const escaped = [];
    for (const [where, wrong] of spoiled(ordinary)) {
      try {
        await owner[name](...wrong);
      } catch (error) {
        if (error.name !== 'MerkleError') escaped.push(`${where}: ${error.message}`);
      }
    }
    expect(escaped).toEqual([]);
  });
});

test.each([
  tree.MerkleTree,
  tree.MutableTree,
  openzeppelin.OpenZeppelinTree,
  frontier.HashedFrontier,
  hidden.PrivateSet,
  kts.Signer,
  lms.LmsSigner,
  iota.IotaSigner,
  mss.Secrets,
  ethereum.StandardMerkleTree,
  ethereum.SimpleMerkleTree,
  ethereum.PackedMerkleTree,
  Log,
])('a class that has a factory names it when it is called with new (%#)', (Class) => {
  for (const given of [[], [values], [values, {}], [{ levels: [{ height: 5, width: 1 }] }]]) {
    expect(() => new Class(...given)).toThrow(failure('private-constructor'));
  }
});

test.each([
  ['0xabcd', '0xfeed'],
  ['ab', 'cd'],
  [[1], [1]],
  [value, 'ab'],
  [value.buffer, value],
  [detached(), detached()],
])('only bytes are compared and joined (%#)', (left, right) => {
  expect(() => hash.equalBytes(left, right)).toThrow(failure('invalid-input'));
  expect(() => hash.concatBytes(left, right)).toThrow(failure('invalid-input'));
});

test('a detached buffer is not taken for an empty one', () => {
  const refusal = expect.objectContaining({ name: 'MerkleError', message: expect.stringContaining('detached') });
  const spans = new Uint32Array(2);
  structuredClone(spans.buffer, { transfer: [spans.buffer] });
  expect(() => sha256.digest(detached())).toThrow(refusal);
  for (const list of [[detached()], { data: detached(), valueSize: 32 }, { data: value, spans }]) {
    expect(() => tree.MerkleTree.create(list)).toThrow(refusal);
  }
  expect(tree.verify(tree.computeHead(['']), detached(), { index: 0, path: [] })).toBe(false);
});

// These arrays hold nothing, so reading their first value would throw another error.
test.each([
  [2 ** 27 + 1, (rows) => tree.MerkleTree.create(rows)],
  [2 ** 27 + 1, (rows) => tree.MerkleTree.createAsync(rows)],
  [2 ** 27 + 1, (rows) => tree.MutableTree.create(rows)],
  [2 ** 27, (rows) => tree.MutableTree.create([value]).append(rows)],
  [2 ** 27 + 1, (rows) => frontier.HashedFrontier.create(rows)],
  [2 ** 26 + 1, (rows) => openzeppelin.OpenZeppelinTree.simple(rows)],
  [2 ** 26 + 1, (rows) => openzeppelin.OpenZeppelinTree.standard(rows)],
  [2 ** 26 + 1, (rows) => openzeppelin.OpenZeppelinTree.arranged(rows)],
  [2 ** 26 + 1, (rows) => ethereum.StandardMerkleTree.of(rows, types, { sortLeaves: false })],
  [2 ** 26 + 1, (rows) => ethereum.StandardMerkleTree.load({ ...standard.dump(), values: rows })],
  [2 ** 26 + 1, (rows) => ethereum.SimpleMerkleTree.of(rows)],
  [2 ** 26 + 1, (rows) => ethereum.PackedMerkleTree.of(rows, types, { sortLeaves: true })],
  [2 ** 27 + 1, (rows) => ethereum.PackedMerkleTree.of(rows, types)],
  [2 ** 26 + 1, (rows) => ethereum.uniswapClaims(rows)],
  [2 ** 25 + 1, (rows) => hidden.PrivateSet.create(rows), 'too-many-members'],
])('%d values are refused before one is read (%#)', async (count, use, code = 'too-large') => {
  await expect(async () => use(Array(count))).rejects.toThrow(failure(code));
});
