// The whole path across packages: a tree's root is signed, packed, and checked by a process that has only the bytes.
import * as codecs from '@x/codec/mss';
import * as treeCodecs from '@x/codec/tree';
import { generate } from '@x/mss';
import { MerkleTree } from '@x/tree';
import { expect, test } from 'vitest';
import { flipped, hex, runModule } from '../presets/testing.js';

const receiver = (verifier, parcels) => `
  import * as codecs from '@x/codec/mss';
  import * as treeCodecs from '@x/codec/tree';
  import { fromHex } from '@x/hash';
  import { verify as verifySignature } from '@x/mss';
  import { verify } from '@x/tree';

  const verifier = codecs.verifier.unmarshal(fromHex('${hex(verifier)}'));
  for (const parcel of ${JSON.stringify(parcels)}) {
    const head = treeCodecs.head.unmarshal(fromHex(parcel.head));
    const signature = codecs.signature.unmarshal(fromHex(parcel.signature));
    const proof = treeCodecs.proof.unmarshal(fromHex(parcel.proof));
    console.log(verifySignature(verifier, parcel.round, head.root, signature), verify(head, parcel.value, proof));
  }`;

test('a signed root and a proof under it hold in another process, and no changed part does', async () => {
  const tree = MerkleTree.create(['alice', 'bob', 'carol']);
  const other = MerkleTree.create(['alice', 'bob', 'mallory']);
  const secrets = await generate({ firstValid: 200, lastValid: 600 });
  const signature = secrets.sign(520, tree.root);
  const packHead = ({ head }) => hex(treeCodecs.head.marshal(head));
  const packSignature = (change) => hex(codecs.signature.marshal({ ...signature, ...change }));
  const honest = {
    round: 520,
    head: packHead(tree),
    signature: packSignature({}),
    value: 'carol',
    proof: hex(treeCodecs.proof.marshal(tree.prove(2))),
  };
  const cases = [
    [{}, 'true true'],
    [{ value: 'mallory' }, 'true false'],
    [{ value: 'mallory', head: packHead(other) }, 'false true'],
    [{ round: 511 }, 'false true'],
    [{ signature: packSignature({ index: 0n }) }, 'false true'],
    [{ signature: packSignature({ signature: flipped(signature.signature, 100) }) }, 'false true'],
    [{ signature: packSignature({ publicKey: flipped(signature.publicKey, 100) }) }, 'false true'],
  ];
  const parcels = cases.map(([change]) => ({ ...honest, ...change }));
  const printed = runModule(import.meta.url, receiver(codecs.verifier.marshal(secrets.verifier), parcels));
  expect(printed.split('\n')).toEqual(cases.map(([, verdicts]) => verdicts));
});
