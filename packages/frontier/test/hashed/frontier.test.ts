import { HashedFrontier, verifyMember, verifyNonMember } from '@x/frontier';
import { fromNoble, sha256, sumhash512 } from '@x/hash';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, fixture, flipped, hex, range, unhex } from '../../../../presets/testing.js';
import { digest, modelSetRoot } from '../model.js';

const names = (count) => range(count).map((at) => `member ${at}`);
const answers = (root, value, proof, options) =>
  [verifyMember, verifyNonMember].map((verify) => verify(root, value, proof, options));

test('has its frozen answers', () => {
  for (const { members, root, proofs } of fixture(import.meta.url, 'hashed-frontier.json')) {
    const set = HashedFrontier.create(members);
    expect([hex(set.root), hex(modelSetRoot(members))]).toEqual([root, root]);
    for (const [value, { member, path, other }] of Object.entries(proofs)) {
      expect(set.prove(value)).toEqual({ member, path: path.map(unhex), other: other && unhex(other) });
    }
  }
});

test('equals the model, whatever the order and the repeats', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(99).map(String), { maxLength: 150, size: 'max' }), (members) => {
      const set = HashedFrontier.create(members);
      expect([hex(set.root), set.size]).toEqual([hex(modelSetRoot(members)), new Set(members).size]);
    }),
  );
});

test.each([sha256, sumhash512])('answers for every string in every small set, with $name', (hash) => {
  for (const count of range(24)) {
    const set = HashedFrontier.create(names(count), { hash });
    for (const [at, value] of names(40).entries()) {
      expect([set.has(value), ...answers(set.root, value, set.prove(value), { hash })]).toEqual([
        at < count,
        at < count,
        at >= count,
      ]);
    }
  }
});

test("one string's proof never shows the wrong answer for another", () => {
  for (const count of [0, 1, 2, 3, 12]) {
    const set = HashedFrontier.create(names(count));
    for (const source of names(20)) {
      const { path, other } = set.prove(source);
      for (const [at, value] of names(20).entries()) {
        const wrong = at < count ? verifyNonMember : verifyMember;
        const offers = [undefined, other, digest(source), digest(value)].map((key) => ({
          member: at >= count,
          path,
          other: key,
        }));
        expect(offers.filter((offer) => wrong(set.root, value, offer))).toEqual([]);
      }
    }
  }
});

test('an inner node cannot pass as a leaf or as an empty branch', () => {
  const set = HashedFrontier.create(names(8));
  const [{ path }, key] = [set.prove('member 0'), digest('member 0')];
  let node = digest(0, key);
  for (const [at, given] of [...path, undefined].entries()) {
    for (const other of [node, undefined]) {
      expect(verifyNonMember(set.root, 'member 0', { member: false, path: path.slice(at), other })).toBe(false);
    }
    if (!given) break;
    const [sibling, bit] = [given.length ? given : digest(2), path.length - 1 - at];
    node = (key[bit >> 3] << (bit % 8)) & 0x80 ? digest(1, sibling, node) : digest(1, node, sibling);
  }
  expect(node).toEqual(set.root);
});

test('any change to a proof is false both ways', () => {
  const set = HashedFrontier.create(names(30));
  const none = new Uint8Array(0);
  const kinds = new Set();
  for (const value of names(60)) {
    const proof = set.prove(value);
    const { member, path, other } = proof;
    kinds.add(`${member} ${!other}`).add(path.some((node) => node.length === 0));
    const spoiled = (node) =>
      node.length ? [flipped(node), node.subarray(1), none, null] : [digest(2), new Uint8Array(32)];
    const paths = [path.slice(1), path.slice(0, -1), [none, ...path], [...path, none], null, Array(300).fill(set.root)];
    const changes = [
      ...[!member, Number(member), undefined].map((bad) => ({ member: bad })),
      ...[...paths, ...path.flatMap((node, at) => spoiled(node).map((bad) => path.with(at, bad)))].map((bad) => ({
        path: bad,
      })),
      ...[null, none, digest(value), ...(other ? [undefined, flipped(other, 31)] : [])].map((bad) => ({ other: bad })),
    ];
    expect(changes.filter((change) => answers(set.root, value, { ...proof, ...change }).includes(true))).toEqual([]);
    const misuses = [
      [flipped(set.root), value, proof],
      [null, value, proof],
      [set.root, 7, proof],
      [set.root, value, null],
    ];
    expect(misuses.flatMap((given) => answers(...given))).not.toContain(true);
  }
  expect(kinds.size).toBe(5);
});

test('keys that differ only in their last bit are told apart', () => {
  // Short messages are their own digests.
  const create = () => {
    const bytes = [];
    return {
      update: (data) => bytes.push(...data),
      digest: () => (bytes.length === 32 ? Uint8Array.from(bytes) : digest(Uint8Array.from(bytes))),
    };
  };
  const hash = fromNoble('near', { outputLen: 32, create });
  const members = [flipped(new Uint8Array(32), 31), new Uint8Array(32)];
  const set = HashedFrontier.create(members, { hash });
  for (const value of members) {
    expect([set.prove(value).path.length, ...answers(set.root, value, set.prove(value), { hash })]).toEqual([
      256,
      true,
      false,
    ]);
  }
});

test.each([1, 2])('createAsync on %i threads gives the model, with progress', async (threads) => {
  const members = [...names(40_000), ...names(100)];
  const last = {};
  const set = await HashedFrontier.createAsync(members, {
    threads,
    onProgress: ({ phase, done, total }) => Object.assign(last, { [phase]: done / total }),
  });
  expect(hex(set.root)).toBe(hex(modelSetRoot(members)));
  expect(last).toEqual({ leaves: 1, sorting: 1, branches: 1, nodes: 1 });
});

test.each(['leaves', 'sorting', 'nodes'])('createAsync aborts in %s', async (wanted) => {
  const stop = new AbortController();
  const job = { signal: stop.signal, onProgress: ({ phase }) => phase === wanted && stop.abort('stop') };
  await expect(HashedFrontier.createAsync(names(100), job)).rejects.toBe('stop');
});

test('the head has the root, and counts a repeated member once', () => {
  const members = [Uint8Array.of(1), Uint8Array.of(2)];
  const { root, size } = HashedFrontier.create([...members, members[0]]).head;
  expect([hex(root), size]).toEqual([hex(modelSetRoot(members)), 2]);
});

test('refuses misuse', () => {
  expect(() => HashedFrontier.create('text')).toThrow(failure('invalid-values'));
  expect(() => HashedFrontier.create([], sha256)).toThrow(failure('invalid-hash'));
  expect(() => HashedFrontier.create({ data: new Uint8Array(2 ** 27 + 1), valueSize: 1 })).toThrow(
    failure('too-large'),
  );
});
