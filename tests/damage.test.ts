// Damages what is valid. The outcome must be a refusal, or success only where the meaning has not changed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as ktsCodecs from '@x/codec/kts';
import * as mssCodecs from '@x/codec/mss';
import { MerkleError } from '@x/hash';
import { memoryStore, Signer, Verifier } from '@x/kts';
import { decodeTree, hashMessage, IotaSigner, verifySignature } from '@x/kts/iota';
import * as mss from '@x/mss';
import { loadSigner } from '@x/mss/sqlite';
import { assertStateProof, hashMessage as hashAttested, stateProofCodec } from '@x/stateproof';
import fc from 'fast-check';
import Database from 'libsql';
import { describe, expect, test } from 'vitest';
import * as interval from '../integrations/stateproof/test/vectors.js';
import { repoRoot } from '../presets/testing.js';
import { encodings, frozenWorkspace, lists, SCHEMES } from './frozen.js';

const stored = (name) => new Uint8Array(readFileSync(new URL(`fixtures/v1/${name}`, import.meta.url)));
const parsed = (name) => JSON.parse(Buffer.from(stored(name)));

/** Headers are short, so the first bytes get their own share of the damage. */
function damagedBytes(bytes) {
  const place = fc.oneof(fc.nat(Math.min(40, bytes.length - 1)), fc.noBias(fc.nat(bytes.length - 1)));
  const spliced = (at, cut, added) =>
    new Uint8Array(Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]));
  return fc.oneof(
    fc.tuple(place, fc.nat(7)).map(([at, bit]) => bytes.with(at, bytes[at] ^ (1 << bit))),
    fc.tuple(place, fc.nat(8), fc.uint8Array({ maxLength: 8 })).map((change) => spliced(...change)),
    place.map((at) => spliced(at, 4, Uint8Array.of(255, 255, 255, 255))),
    place.map((at) => bytes.slice(0, at)),
  );
}

const ODD_VALUES = fc.constantFrom(
  undefined,
  null,
  true,
  0,
  -1,
  0.5,
  2 ** 32,
  2 ** 53,
  Number.NaN,
  2n ** 64n,
  '',
  '1',
  [],
  {},
  [[]],
);

/** One part changed, anywhere in the value. */
function damagedValue(value) {
  const changes = [ODD_VALUES];
  if (value instanceof Uint8Array) changes.push(value.length > 0 ? damagedBytes(value) : fc.uint8Array());
  else if (typeof value === 'string')
    changes.push(damagedBytes(Buffer.from(value || ' ')).map((bytes) => Buffer.from(bytes).toString()));
  else if (typeof value === 'number' || typeof value === 'bigint') changes.push(fc.nat(300).map(value.constructor));
  else if (typeof value === 'object') {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    const rebuild = (changed) => {
      if (Array.isArray(value)) return changed.map(([, item]) => item);
      return value instanceof Map ? new Map(changed) : Object.fromEntries(changed);
    };
    for (const [at, [key, item]] of entries.entries()) {
      changes.push({ weight: 4, arbitrary: damagedValue(item).map((bad) => rebuild(entries.with(at, [key, bad]))) });
      changes.push(fc.constantFrom(rebuild(entries.toSpliced(at, 1)), rebuild([...entries, [key, item]])));
    }
  }
  return fc.oneof(...changes);
}

async function refusalOr(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof MerkleError) return false;
    throw error;
  }
}

const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { numRuns, endOnFailure: true });

function signed(scheme, codec, keyCodec, holds) {
  const key = keyCodec.fromJSON(parsed(`${scheme}.public.json`).publicKey);
  const bytes = codec.marshal(codec.fromJSON(parsed(`${scheme}.signature.json`).signature));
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
  forAll(damagedBytes(stored(`${scheme}.key`)), 300, async (bad) => {
    if (await refusalOr(() => Kind.open(memoryStore(bad)))) expect(bad).toEqual(stored(`${scheme}.key`));
  }),
);

test('the key file of mss signs only as before', async () => {
  const { cwd, write } = frozenWorkspace();
  const expected = mssCodecs.signature.unmarshal(stored('mss.signature.msgp'));
  let copies = 0;
  await forAll(damagedBytes(stored('mss.key')), 120, async (bad) => {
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

describe('the command', () => {
  const asJson = (value) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item)) ?? '';
  const damagedFile = (name) => fc.oneof(damagedBytes(stored(name)), damagedValue(parsed(name)).map(asJson));
  // The command prints any exception as one line, so these are the words of one that it did not mean.
  const UNMEANT =
    /Cannot read properties|is not a function|is not iterable|Cannot convert|Cannot destructure|out of range\b.*Received|The .* argument must|Invalid (typed )?array/;

  function checkOutcome({ status, stdout, stderr }) {
    expect(stderr).not.toMatch(UNMEANT);
    if (status === 2)
      expect({ stdout, stderr }).toEqual({
        stdout: '',
        stderr: expect.stringMatching(/^(merkle: Warning: .+\n)*merkle: (?!Warning).+\n$/),
      });
    if (status === 1) expect(stdout).toMatch(/^Invalid/);
  }

  test.each(lists)('a proof file of %s shows nothing that the valid one does not', async (name) => {
    const { merkle } = frozenWorkspace();
    const verify = (file) => merkle(`verify - --head ${name}.head.json`, file);
    const truths = (await verify(stored(`${name}.proof.json`))).stdout.split('\n');
    await forAll(damagedFile(`${name}.proof.json`), 60, async (bad) => {
      const outcome = await verify(bad);
      checkOutcome(outcome);
      checkOutcome(await merkle('inspect -', bad));
      // One proof of absence holds for many values, and none of these lists has a damaged one.
      const shown =
        outcome.status === 0 ? outcome.stdout.split('\n').filter((line) => !line.startsWith('  absent')) : [];
      expect(truths).toEqual(expect.arrayContaining(shown));
    });
    await forAll(damagedFile(`${name}.head.json`), 20, async (bad) =>
      checkOutcome(await merkle(`verify ${name}.proof.json --head -`, bad)),
    );
  });

  test.each(SCHEMES)('the signature, public key and key of %s', async (scheme, round) => {
    const { merkle, write } = frozenWorkspace();
    const [signature, key] = [`${scheme}.signature.json`, `${scheme}.public.json`];
    const verify = (files, input) => merkle(`verify-signature ${files} --message other${round}`, input);
    for (const [file, files] of [
      [signature, `- --public-key ${key}`],
      [key, `${signature} --public-key -`],
    ]) {
      await forAll(damagedFile(file), 50, async (bad) => {
        const outcome = await verify(files, bad);
        checkOutcome(outcome);
        expect(outcome.status).not.toBe(0);
      });
    }
    await forAll(damagedBytes(stored(`${scheme}.key`)), 40, async (bad) => {
      write('bad.key', bad);
      checkOutcome(await merkle('inspect bad.key'));
    });
  });

  test.each(['csv', 'tsv', 'json', 'jsonl', 'lines'])('a list as %s', async (format) => {
    const { merkle } = frozenWorkspace();
    const text =
      { json: '[{"a":"é","b":1},{"a":"x","b":[]}]', jsonl: '{"a":"é"}\n{"a":2}' }[format] ?? 'Title\na,b\n"é,",1\nx,2';
    const flags = format === 'lines' ? '' : ' --column 1';
    await forAll(damagedBytes(Buffer.from(text)), 150, async (bad) =>
      checkOutcome(await merkle(`commit - --format ${format}${flags}`, bad)),
    );
  });
});
