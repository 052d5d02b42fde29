// What users have stored. No file of these fixtures is ever changed or made again, and `v1` is what version 0.0.0 wrote.
import { cpSync, readFileSync } from 'node:fs';
import * as frontierCodecs from '@x/codec/frontier';
import * as treeCodecs from '@x/codec/tree';
import { Frontier, HashedFrontier, verifyAbsence, verifyNonMember } from '@x/frontier';
import { CompactRange, MerkleTree, verify, verifyBatch, verifyConsistency } from '@x/tree';
import { OpenZeppelinTree, verifyStandard, verifyStandardBatch } from '@x/tree/openzeppelin';
import { modelRoot, workspace } from '../../apps/cli/test/harness.js';
import { fixture, fixtureUrl, hex, unhex } from '../../presets/testing.js';

export const lists = Object.entries(fixture(import.meta.url, 'v1/lists.json'));
export const ethereumLists = Object.entries(fixture(import.meta.url, 'proofs-v1/lists.json'));
export const RELEASE = '--head release.head.json --signature release.head.sig --public-key release.public.pem';
export const SCHEMES = [
  ['mss', ' --round 300'],
  ['chain', ''],
  ['iota', ''],
];

export const stored = (path) => new Uint8Array(readFileSync(fixtureUrl(import.meta.url, path)));
export const parsed = (path) => fixture(import.meta.url, path);

export function frozenWorkspace(folder = 'v1') {
  const space = workspace();
  cpSync(fixtureUrl(import.meta.url, folder), space.cwd, { recursive: true });
  return space;
}

const LIST = ['a', 'b', 'c', 'd', 'e'];
const headOf = (size) => ({ root: unhex(modelRoot(LIST.slice(0, size))), size });
const head = headOf(5);
const isHead = ({ root, size }) => hex(root) === hex(head.root) && size === 5;
const standard = OpenZeppelinTree.standard(LIST);
const frontierHead = new Frontier(LIST).commit().head;
const setRoot = HashedFrontier.create(LIST).root;

/** By codec: whether a value is what was stored. */
const CHECKS = {
  head: isHead,
  proof: (proof) => verify(head, 'c', proof),
  batchProof: (proof) => verifyBatch(head, ['e', 'a'], proof),
  consistencyProof: (proof) => verifyConsistency(headOf(3), head, proof),
  treeData: (data) => isHead(MerkleTree.fromData(data)),
  rangeData: (data) => isHead(CompactRange.fromData(data).head),
  siblings: (proof) => verifyStandard(standard.root, 'c', proof),
  multiProof: (proof) =>
    verifyStandardBatch(
      standard.root,
      standard.batchOrder([4, 0]).map((at) => LIST[at]),
      proof,
    ),
  absenceProof: (proof) => verifyAbsence(frontierHead, 'z', proof),
  setProof: (proof) => verifyNonMember(setRoot, 'z', proof),
};

export const encodings = Object.entries(fixture(import.meta.url, 'v1/codecs.json')).map(
  ([name, { msgpack, json }]) => ({
    name,
    codec: { ...frontierCodecs, ...treeCodecs }[name],
    bytes: unhex(msgpack),
    json,
    holds: CHECKS[name],
  }),
);
