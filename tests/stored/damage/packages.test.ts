// The encodings, signatures and keys of version 0.0.0, through the packages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as ktsCodecs from '@x/codec/kts';
import * as mssCodecs from '@x/codec/mss';
import { memoryStore, Signer, Verifier } from '@x/kts';
import { decodeTree, hashMessage, IotaSigner, verifySignature } from '@x/kts/iota';
import * as mss from '@x/mss';
import { loadSigner } from '@x/mss/sqlite';
import { assertStateProof, hashMessage as hashAttested, stateProofCodec } from '@x/stateproof';
import fc from 'fast-check';
import Database from 'libsql';
import { describe, expect, test } from 'vitest';
import * as interval from '../../../integrations/stateproof/test/vectors.js';
import { repoRoot } from '../../../presets/testing.js';
import { encodings, frozenWorkspace, parsed, stored } from '../frozen.js';
import { damagedBytes, damagedValue, forAll, refusalOr } from './damage.js';

function signed(scheme, codec, keyCodec, holds) {
  const key = keyCodec.fromJSON(parsed(`v1/${scheme}.public.json`).publicKey);
  const bytes = codec.marshal(codec.fromJSON(parsed(`v1/${scheme}.signature.json`).signature));
  return { name: `a signature of ${scheme}`, codec, bytes, holds: (signature) => holds(key, signature) };
}

const subjects = [
  ...encodings.filter(({ name }) => name !== 'head'),
  signed('mss', mssCodecs.signature, mssCodecs.verifier, (key, one) => mss.verify(key, 300, 'hello', one)),
  signed('chain', ktsCodecs.signature, ktsCodecs.publicKey, (key, one) => new Verifier(key).verify('hello', one)),
  signed('iota', ktsCodecs.iotaSignature, ktsCodecs.iotaPublicKey, (key, one) =>
    verifySignature(key, hashMessage('hello'), one),
  ),
];

describe.each(subjects)('$name', ({ name, codec, bytes, holds }) => {
  const valid = codec.unmarshal(bytes);

  test('with damaged bytes', async () => {
    expect(holds(valid)).toBe(true);
    await forAll(damagedBytes(bytes), 300, async (bad) => {
      if (await refusalOr(() => holds(codec.unmarshal(bad)))) expect(bad).toEqual(bytes);
    });
  });

  test('with a damaged part', () =>
    forAll(damagedValue(valid), 400, async (bad) => {
      // Stored data may throw its reason. A verifier may not.
      const verdict = name.endsWith('Data') ? await refusalOr(() => holds(bad)) : holds(bad);
      // The verifier of a multiproof brings the leaves.
      const whole = name === 'multiProof' ? { ...bad, leaves: bad?.leaves ?? valid.leaves } : bad;
      if (verdict !== false) expect(codec.marshal(whole)).toEqual(bytes);
    }));
});

test('a state proof', async () => {
  const trusted = { ...interval.trust, round: 512, messageHash: hashAttested(interval.message) };
  const valid = stateProofCodec.unmarshal(interval.proof);
  const reencoded = damagedValue(valid);
  await forAll(fc.oneof(damagedBytes(interval.proof), reencoded), 200, async (bad) => {
    const bytes = bad instanceof Uint8Array ? bad : await refusalOr(() => stateProofCodec.marshal(bad));
    if (!(await refusalOr(() => assertStateProof(trusted, bytes)))) return;
    // A prover may show more coins than it needs, and one more may well fall on the voter named for it.
    const { positions, ...rest } = stateProofCodec.unmarshal(bytes);
    expect({ ...rest, positions: positions.slice(0, valid.positions.length) }).toEqual(valid);
  });
});

test.each([
  ['chain', Signer],
  ['iota', IotaSigner],
])('the key file of %s', (scheme, Kind) =>
  forAll(damagedBytes(stored(`v1/${scheme}.key`)), 300, async (bad) => {
    if (await refusalOr(() => Kind.open(memoryStore(bad)))) expect(bad).toEqual(stored(`v1/${scheme}.key`));
  }),
);

test('the key file of mss signs only as before', async () => {
  const { cwd, write } = frozenWorkspace();
  const expected = mssCodecs.signature.unmarshal(stored('v1/mss.signature.msgp'));
  let copies = 0;
  await forAll(damagedBytes(stored('v1/mss.key')), 120, async (bad) => {
    write(`${++copies}.key`, bad);
    const db = new Database(join(cwd, `${copies}.key`));
    const signature = await refusalOr(() => loadSigner(db, 300).sign('hello')).finally(() => db.close());
    if (signature) expect(signature).toEqual(expected);
  });
});

test("IOTA's tree file", async () => {
  const bytes = new Uint8Array(readFileSync(join(repoRoot, 'packages/kts/test/fixtures/iota/tree-level2-depth3.bin')));
  const layers = [...decodeTree(bytes).layers];
  await forAll(damagedBytes(bytes), 300, async (bad) => {
    const tree = await refusalOr(() => decodeTree(bad));
    if (tree) expect([...tree.layers]).toEqual(layers);
  });
});
