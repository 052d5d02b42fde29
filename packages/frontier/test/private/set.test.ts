import crypto from 'node:crypto';
import { inspect } from 'node:util';
import { HashedFrontier } from '@x/frontier';
import { PrivateSet, verifyMember, verifyNonMember } from '@x/frontier/private';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  concat,
  failure,
  fixture,
  flipped,
  hex,
  range,
  seededBytes,
  unhex,
  utf8,
} from '../../../../presets/testing.js';
import { modelSetRoot } from '../model.js';
import { craft, hashed, modelOutput, names, ORDER_EIGHT, Point, scalarOf, seedSecrets } from './model.js';

const verdicts = (head, value, proof) => [verifyMember(head, value, proof), verifyNonMember(head, value, proof)];
const NEITHER = [false, false];

describe('building', () => {
  test.each([0, 1, 5, 8])(
    '%i members in a capacity of 8 have the root of their outputs and the fillers',
    async (count) => {
      const drawn = seedSecrets(count);
      const set = await PrivateSet.create(names(count), { capacity: 8 });
      const seed = hashed('sha512-256', utf8('merkle-private-set fillers'), drawn[0]);
      const outputs = names(count).map((name) => modelOutput(drawn[0], utf8(name)));
      const fillers = range(8 - count).map((index) => concat(seed, Uint8Array.of(0, 0, 0, index)));
      const publicKey = Point.BASE.multiply(scalarOf(drawn[0])).toBytes();
      expect(set.head).toEqual({ root: modelSetRoot([...outputs, ...fillers]), publicKey, capacity: 8 });
      for (const [index, name] of names(9).entries()) {
        expect(verdicts(set.head, name, set.prove(name))).toEqual([index < count, index >= count]);
        expect(set.has(name)).toBe(index < count);
      }
    },
  );

  test('fillers go on counting past one step of their work', async () => {
    const drawn = seedSecrets(1);
    const capacity = 2 ** 14 + 3;
    const { root } = (await PrivateSet.create(['a'], { capacity })).head;
    const seed = hashed('sha512-256', utf8('merkle-private-set fillers'), drawn[0]);
    const fillers = range(capacity - 1).map((index) => concat(seed, Uint8Array.of(0, 0, index >> 8, index)));
    expect(root).toEqual(HashedFrontier.create([modelOutput(drawn[0], utf8('a')), ...fillers]).root);
  });

  test('threads, order, repeats and the form of the list change nothing', async () => {
    const data = seededBytes(8 * 150);
    const members = range(150).map((index) => data.subarray(8 * index, 8 * index + 8));
    function* inOneBuffer() {
      const buffer = new Uint8Array(8);
      for (const member of [...members.toReversed(), ...members, ...members]) {
        buffer.set(member);
        yield buffer;
      }
    }
    seedSecrets(1);
    const plain = await PrivateSet.create({ data, valueSize: 8 }, { capacity: 150, threads: 1 });
    seedSecrets(1);
    const here = vi.spyOn(crypto, 'diffieHellman');
    onTestFinished(() => here.mockRestore());
    const threaded = await PrivateSet.create(inOneBuffer(), { capacity: 150, threads: 2 });
    expect(here).not.toHaveBeenCalled();
    expect(threaded.toData()).toEqual(plain.toData());
    expect(data).toEqual(seededBytes(8 * 150));
  });

  test('the empty string is a member like any other', async () => {
    const set = await PrivateSet.create(['', 'é']);
    expect([set.has(''), set.has(utf8('é')), set.has('e')]).toEqual([true, true, false]);
  });

  test('each set draws a new secret, so two of one list share nothing', async () => {
    const [one, other] = [await PrivateSet.create(['a']), await PrivateSet.create(['a'])];
    const partsOf = (set) => [set.head.root, set.head.publicKey, ...set.prove('a').path].map(hex).filter(Boolean);
    expect(partsOf(one).filter((part) => partsOf(other).includes(part))).toEqual([]);
  });

  test('the default capacity is a power of two from 1,024, and progress ends at the total', async () => {
    expect((await PrivateSet.create([])).head.capacity).toBe(1024);
    const last = new Map();
    function onProgress({ phase, done, total }) {
      expect(done).toBeGreaterThanOrEqual(last.get(phase)?.done ?? 0);
      last.set(phase, { done, total });
    }
    expect((await PrivateSet.create(names(1025), { onProgress })).head.capacity).toBe(2048);
    expect([...last.keys()]).toEqual(['outputs', 'sorting', 'branches', 'nodes']);
    for (const { done, total } of last.values()) expect(done).toBe(total);
  });

  test('too many members are refused before any output is computed', async () => {
    const onProgress = vi.fn();
    await expect(PrivateSet.create(names(301), { capacity: 300, onProgress })).rejects.toEqual(
      failure('too-many-members'),
    );
    expect(onProgress).not.toHaveBeenCalled();
  });

  test.each([
    ...[0, -1, 1.5, '8', 8n, null, Number.NaN, 2 ** 24 + 1].map((capacity) => [[], { capacity }, 'invalid-capacity']),
    [[], 4096, 'invalid-option'],
    [[], { capcity: 4096 }, 'invalid-option'],
    [[], { threads: 0 }, 'invalid-threads'],
    ['alice', {}, 'invalid-values'],
    [[7], {}, 'invalid-input'],
  ])('%o with %o is %s', async (members, options, code) => {
    await expect(PrivateSet.create(members, options)).rejects.toEqual(failure(code));
  });

  test.each([
    [1, 'outputs'],
    [2, 'outputs'],
    [1, 'nodes'],
  ])('an abort on %i threads during %s gives its reason, and zeroes the secret', async (threads, when) => {
    const drawn = seedSecrets(1);
    const [stop, reason] = [new AbortController(), new Error('enough')];
    const onProgress = ({ phase }) => phase === when && stop.abort(reason);
    await expect(PrivateSet.create(names(130), { threads, onProgress, signal: stop.signal })).rejects.toBe(reason);
    expect(drawn[0]).toEqual(new Uint8Array(32));
  });
});

describe('the frozen set', () => {
  const frozen = fixture(import.meta.url, 'private-set.json');
  const data = unhex(frozen.data);
  const set = PrivateSet.fromData(data);
  const { head } = set;

  test('opens with its head and proofs, and is saved the same', () => {
    const asText = (value) =>
      JSON.parse(JSON.stringify(value, (_, one) => (one instanceof Uint8Array ? hex(one) : one)));
    expect(asText(head)).toEqual(frozen.head);
    for (const [value, proof] of Object.entries(frozen.proofs)) {
      expect(asText(set.prove(value))).toEqual(proof);
      expect(verdicts(head, value, set.prove(value))).toEqual([proof.member, !proof.member]);
    }
    expect(set.toData()).toEqual(data);
    expect(data.subarray(0, 21)).toEqual(utf8('merkle-private-set 1\n'));
  });

  test('knows its own list', () => {
    const { members } = frozen;
    expect(set.matches([...members.toReversed(), utf8(members[0])])).toBe(true);
    for (const other of [[], members.slice(1), [...members, ''], members.with(0, 'Alice'), [members.join('')]]) {
      expect(set.matches(other)).toBe(false);
    }
  });

  test('is refused with any byte changed, cut off or added', () => {
    const damaged = range(data.length).flatMap((at) => [flipped(data, at), data.subarray(0, at)]);
    for (const given of [...damaged, concat(data, Uint8Array.of(10)), frozen.data, undefined]) {
      expect(() => PrivateSet.fromData(given)).toThrow(failure('invalid-data'));
    }
  });

  test.each([
    ['version', (body) => body.with(19, 0x32)],
    ['capacity', (body) => body.subarray(0, 85)],
    ['capacity', (body) => body.subarray(0, -1)],
    ['order', (body) => concat(body, body.subarray(-32))],
  ])('is refused for its %s, even under a right checksum', (word, change) => {
    const body = change(data.subarray(0, -32));
    expect(() => PrivateSet.fromData(concat(body, hashed('sha512-256', body)))).toThrow(word);
  });

  test('shares no memory with its caller', () => {
    const given = Buffer.from(data);
    const own = PrivateSet.fromData(given);
    const proof = own.prove(Object.keys(frozen.proofs)[1]);
    for (const bytes of [given, own.toData(), own.head.root, own.head.publicKey, proof.other, ...proof.path])
      bytes.fill(0);
    expect([own.head, own.toData(), own.prove('alice')]).toEqual([head, data, set.prove('alice')]);
  });

  test.each(Object.keys(frozen.proofs))('the proof of %s fails with any field damaged', (value) => {
    const proof = set.prove(value);
    const { path, vrf, other } = proof;
    const changes = [
      { member: !proof.member },
      { member: Number(proof.member) },
      ...[flipped(vrf), vrf.subarray(1), hex(vrf), undefined, set.prove('zoe').vrf].map((vrf) => ({ vrf })),
      ...[path.slice(1), [...path, path[0]], undefined, path.map(hex)].map((path) => ({ path })),
      ...path.map((sibling, at) => ({ path: path.with(at, sibling.length ? flipped(sibling) : head.root) })),
      ...(other ? [undefined, flipped(other, 31), other.subarray(1)] : [head.root, null]).map((other) => ({ other })),
    ];
    for (const given of [...changes.map((change) => ({ ...proof, ...change })), null, undefined, 'proof']) {
      expect(verdicts(head, value, given)).toEqual(NEITHER);
    }
    const heads = [
      ...[flipped(head.root), hex(head.root), undefined].map((root) => ({ root })),
      ...[flipped(head.publicKey), Point.BASE.toBytes(), undefined].map((publicKey) => ({ publicKey })),
      ...[0, '8', undefined].map((capacity) => ({ capacity })),
    ];
    for (const given of [...heads.map((change) => ({ ...head, ...change })), null, head.root]) {
      expect(verdicts(given, value, proof)).toEqual(NEITHER);
    }
    for (const given of [`${value} `, '\ud800', 7]) expect(verdicts(head, given, proof)).toEqual(NEITHER);
  });
});

describe('a dishonest owner', () => {
  const input = utf8('mallory');
  const suits = (c) => c % 8n === 0n;

  test('gets no second answer from a trie with a key on the wrong side, or twice', () => {
    const x = 12345n;
    const publicKey = Point.BASE.multiply(x).toBytes();
    const { proof: vrf, output } = craft({ x, input, publicKey });
    const key = hashed('sha256', output);
    const others = [flipped(key, 31), key.with(0, key[0] ^ 0x80)];
    const leafOf = (one) => hashed('sha256', Uint8Array.of(0), one);
    const empty = hashed('sha256', Uint8Array.of(2));
    const branches = [empty, leafOf(key), ...others.map(leafOf)];
    const ends = [{ member: true }, ...[undefined, key, ...others].map((other) => ({ member: false, other }))];
    for (const [left, right] of branches.flatMap((left) => branches.map((right) => [left, right]))) {
      const head = { root: hashed('sha256', Uint8Array.of(1), left, right), publicKey, capacity: 2 };
      const proofs = [[], [left], [right], [new Uint8Array(0)]].flatMap((path) =>
        ends.map((end) => ({ ...end, vrf, path })),
      );
      const [own, beside] = key[0] < 0x80 ? [left, right] : [right, left];
      const isPresent = proofs.some((proof) => verifyMember(head, input, proof));
      const isAbsent = proofs.some((proof) => verifyNonMember(head, input, proof));
      const at = beside === empty ? -1 : branches.indexOf(own);
      expect([isPresent, isAbsent]).toEqual([at === 1, at === 0 || at === 2]);
    }
  });

  test('gets no second answer from a second Gamma', () => {
    const x = 12345n;
    const publicKey = Point.BASE.multiply(x).toBytes();
    const honest = craft({ x, input, publicKey });
    const trie = HashedFrontier.create([honest.output, ...names(7)]);
    const head = { root: trie.root, publicKey, capacity: 8 };
    const answers = ({ proof, output }) => verdicts(head, input, { ...trie.prove(output), vrf: proof });
    expect(answers(honest)).toEqual([true, false]);
    expect(answers(craft({ x, input, publicKey, twist: ORDER_EIGHT, suits }))).toEqual([true, false]);
    expect(answers(craft({ x, input, publicKey, twist: Point.BASE, suits }))).toEqual(NEITHER);
    expect(answers(craft({ x: x + 1n, input, publicKey }))).toEqual(NEITHER);
  });

  test('cannot make every string a member with a key of small order', () => {
    const publicKey = ORDER_EIGHT.toBytes();
    const { proof, output } = craft({ x: 0n, input, publicKey, suits });
    const trie = HashedFrontier.create([output]);
    expect(verdicts({ root: trie.root, publicKey, capacity: 1 }, input, { ...trie.prove(output), vrf: proof })).toEqual(
      NEITHER,
    );
  });
});

test('a set prints nothing, and destroy zeroes its secret', async () => {
  const drawn = seedSecrets(1);
  const set = await PrivateSet.create(['a']);
  const { head } = set;
  expect([inspect(set, { showHidden: true }), JSON.stringify(set)].join()).not.toMatch(/\d/);
  expect(drawn[0]).toEqual(seededBytes(32, 1));
  set.destroy();
  set.destroy();
  expect([drawn[0], set.head]).toEqual([new Uint8Array(32), head]);
  for (const use of [() => set.prove('a'), () => set.has('a'), () => set.matches(['a']), () => set.toData()]) {
    expect(use).toThrow(failure('destroyed'));
  }
});
