// A path that is hashed in one call, and a batch that is hashed a level at a time, beside a plain verifier.
import { blake2s256, keccak256, setBackend, sha256, sha512 } from '@x/hash';
import {
  algorand,
  algorandVector,
  rfc6962,
  rootFromBatchPath,
  rootFromJoinedLeaves,
  rootFromPath,
} from '@x/hash/merkle';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { concat, failure, flipped, hex, range, seededBytes, suiteBackend } from '../../../../presets/testing.js';
import { plainRoot } from './plain-verifier.js';

const own = (name, fields) => ({ name, hash: sha256, odd: 'promote', ...fields });
const schemes = [
  rfc6962(),
  algorand(sha256),
  algorandVector(sha256),
  own('padded', { odd: 'pad', padding: seededBytes(32) }),
  own('duplicated and hashed twice', { odd: 'duplicate', hashesTwice: true }),
  own('sorted and hashed twice', { sortsPairs: true, hashesTwice: true, nodePrefix: seededBytes(17) }),
  own('a prefix of 55 bytes', { nodePrefix: seededBytes(55) }),
  own('a prefix of 56 bytes', { nodePrefix: seededBytes(56) }),
  own('short leaves', { odd: 'pad', valueSize: 20, padding: new Uint8Array(32) }),
  own('Keccak, sorted', { hash: keccak256, sortsPairs: true }),
  own('BLAKE2s', { hash: blake2s256, odd: 'zero', hashesTwice: true, nodePrefix: seededBytes(2) }),
  own('SHA-512', { hash: sha512 }),
];

/** A proof of the right shape, of made-up nodes. */
function proofOf(scheme, size, indices) {
  const leaves = indices.map((_, at) => seededBytes(scheme.valueSize ?? scheme.hash.size, at));
  const path = [];
  const draw = (length) => seededBytes(length, 1000 + path.length);
  const shortSiblings = scheme.valueSize
    ? indices.filter((one) => (one ^ 1) < size && !indices.includes(one ^ 1)).length
    : 0;
  plainRoot(scheme, size, indices, leaves, (must) => {
    path.push(must ?? draw(path.length < shortSiblings ? scheme.valueSize : scheme.hash.size));
    return path.at(-1);
  });
  return { size, indices, leaves, path };
}

function* damaged(proof) {
  const { size, indices, leaves, path } = proof;
  const spoilt = (node) => [
    flipped(node, 19),
    node.subarray(1),
    concat(node, node),
    new Uint8Array(0),
    new Uint8Array(32),
    [...node],
  ];
  for (const bad of [size - 1, size + 1, 2 * size, size + 0.5]) yield { ...proof, size: bad };
  for (const bad of [[...path, leaves[0]], path.slice(1), path.slice(0, -1), path.toReversed()])
    yield { ...proof, path: bad };
  for (const [at, node] of path.entries()) {
    for (const bad of [...spoilt(node), leaves[0], leaves.at(-1)]) yield { ...proof, path: path.with(at, bad) };
  }
  for (const [at, index] of indices.entries()) {
    for (const bad of [index - 1, index + 1, index + 0.5, index + 2 ** 32, indices[0], `${index}`])
      yield { ...proof, indices: indices.with(at, bad) };
    for (const bad of [...spoilt(leaves[at]), leaves.at(at - 1)]) yield { ...proof, leaves: leaves.with(at, bad) };
  }
}

function expectedOf(scheme, { size, indices, leaves, path }) {
  let used = 0;
  const root = plainRoot(scheme, size, indices, leaves, () => path[used++]);
  return root && used === path.length ? hex(root) : 'invalid-proof';
}

function outcomeOf(scheme, { size, indices, leaves, path }) {
  try {
    if (indices.length === 1) return hex(rootFromPath(scheme, size, indices[0], leaves[0], path));
    return hex(rootFromBatchPath(scheme, size, indices, leaves, path));
  } catch (error) {
    return error.code ?? error;
  }
}

function expectAgreement(scheme, proofs) {
  const expected = proofs.map((proof) => expectedOf(scheme, proof));
  for (const backend of ['auto', 'wasm', 'js']) {
    setBackend(backend);
    expect(
      proofs.map((proof) => outcomeOf(scheme, proof)),
      backend,
    ).toEqual(expected);
  }
  return expected;
}

afterAll(() => setBackend(suiteBackend));

describe.each(schemes)('$name', (scheme) => {
  test('every index of every small tree, and batches of them, lead to the plain root', () => {
    const proofs = range(14).flatMap((last) => {
      const all = range(last + 1).reverse();
      const batches = [...all.map((index) => [index]), all, all.filter((index) => index % 3 !== 1)];
      return batches.map((indices) => proofOf(scheme, last + 1, indices));
    });
    expect(expectAgreement(scheme, proofs)).not.toContain('invalid-proof');
  });

  test('damage to any field is refused, or changes the root, just as it does there', () => {
    const claims = [
      [11, [4]],
      [11, [10]],
      [6, [5]],
      [13, [12, 0, 1, 7, 9]],
      [6, [5, 4, 0, 2]],
    ];
    const proofs = claims.flatMap(([size, indices]) => [...damaged(proofOf(scheme, size, indices))]);
    expect(expectAgreement(scheme, proofs)).toContain('invalid-proof');
  });
});

test.each([700, 2 ** 32 + 9, Number.MAX_SAFE_INTEGER])('many indices in any order, of %i values', (size) => {
  const indices = [size - 1, ...range(69).map((at) => Math.floor((size / 71) * ((at * 37) % 71)))];
  const proof = proofOf(schemes[0], size, indices);
  const twice = { ...proof, indices: indices.with(50, indices[3]) };
  const outcomes = expectAgreement(schemes[0], [proof, proofOf(schemes[0], size, [indices[9]]), twice]);
  expect(outcomes.map((outcome) => outcome === 'invalid-proof')).toEqual([false, false, true]);
});

describe.each(['auto', 'wasm'])('on %s', (backend) => {
  beforeAll(() => setBackend(backend));

  test.each([[[3]], [[3, 20, 9, 14]]])('a path may hash and verify while it is read, for %j', (indices) => {
    const [proof, other] = [proofOf(schemes[0], 21, indices), proofOf(schemes[0], 40, indices)];
    const path = new Proxy(proof.path, {
      get(target, key) {
        outcomeOf(schemes[0], other);
        return target[key];
      },
    });
    expect(outcomeOf(schemes[0], { ...proof, path })).toBe(expectedOf(schemes[0], proof));
  });

  test('joined leaves must be whole, and stay as they are', () => {
    const proof = proofOf(schemes[0], 9, [8, 1, 2, 5]);
    const rootOf = (leaves) => rootFromJoinedLeaves(schemes[0], 9, proof.indices, leaves, proof.path);
    const joined = concat(Uint8Array.of(7), ...proof.leaves).subarray(1);
    expect(hex(rootOf(joined))).toBe(expectedOf(schemes[0], proof));
    expect(joined).toEqual(concat(...proof.leaves));
    for (const bad of [joined.subarray(1), joined.subarray(32), [...joined], undefined])
      expect(() => rootOf(bad)).toThrow(failure('invalid-proof'));
  });
});
