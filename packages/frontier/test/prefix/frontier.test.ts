import { createHash } from 'node:crypto';
import { Frontier, verifyAbsence } from '@x/frontier';
import { blake2s256 } from '@x/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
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
import { digest, modelFrontier, modelRoot } from '../model.js';

const { cases } = fixture(import.meta.url, 'frontier.json');
const salt = seededBytes(32);
// Few letters, at both ends of the range, so that members often begin with one another.
const word = fc.array(fc.constantFrom(0, 1, 97, 255), { maxLength: 4 }).map((bytes) => Uint8Array.from(bytes));
const words = fc.array(word, { maxLength: 8 });

describe.each(cases)('vector: $name', (sample) => {
  const frontier = new Frontier(sample.members.map(unhex));
  const expected = sample.documented ?? sample;

  test('has the walk, root and proofs', () => {
    const walked = createHash('sha256');
    for (const element of frontier.walk()) walked.update(Uint8Array.of(0, 0, 0, element.length)).update(element);
    const commitment = frontier.commit();
    const { root, size } = commitment.head;
    expect([walked.digest('hex'), hex(root), size]).toEqual([expected.walkSha256, expected.root, expected.walkCount]);
    for (const { query, leaf, leafIndex, steps } of sample.documented ? [] : sample.proofs) {
      const { prefix, index, path } = commitment.prove(unhex(query));
      expect([hex(prefix), index, path.map(hex)]).toEqual([leaf, leafIndex, steps.map(({ hash }) => hash)]);
    }
    for (const { query, isMember, documentedPrefix } of sample.checks) {
      const value = unhex(query);
      const found = frontier.check(value);
      expect([frontier.has(value), found ? hex(found) : null]).toEqual([isMember, documentedPrefix]);
      if (found) expect(verifyAbsence(commitment.head, value, commitment.prove(value))).toBe(true);
      else expect(() => commitment.prove(value)).toThrow(failure(isMember ? 'is-member' : 'prefix-of-member'));
    }
  });
});

test('equals the model, in any order of insertion', () => {
  fc.assert(
    fc.property(words, (members) => {
      const model = modelFrontier(members);
      const stepwise = new Frontier();
      for (const member of members.toReversed()) stepwise.exclude(member).check(member);
      expect([...stepwise.walk()].map(hex).join()).toBe(model.map(hex).join());
      expect(hex(new Frontier(members).commit().head.root)).toBe(hex(modelRoot(model.map((one) => digest(0, one)))));
    }),
    { numRuns: 40 },
  );
});

test('no member has a proof of absence, whichever leaf is offered', () => {
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), fc.boolean(), (members, salted) => {
      const commitment = new Frontier(members).commit({ salt: salted ? salt : undefined });
      for (const [index, element] of modelFrontier(members).entries()) {
        expect(members.some((member) => hex(member).startsWith(hex(element)))).toBe(false);
        if (![0, 1, 2, 96, 97, 98, 254, 255].includes(element.at(-1))) continue;
        const proof = commitment.prove(element);
        expect([proof.index, verifyAbsence(commitment.head, element, proof)]).toEqual([index, true]);
        for (const member of members) {
          const offers = [proof, { ...proof, prefix: member }, { ...proof, prefix: element.subarray(0, -1) }];
          expect(offers.some((offer) => verifyAbsence(commitment.head, member, offer))).toBe(false);
        }
      }
    }),
    { numRuns: 25 },
  );
});

test.each([undefined, salt])('any change to a proof is false (salt %#)', (secret) => {
  const commitment = new Frontier(['alice', 'bob']).commit({ salt: secret });
  const [{ head }, proof] = [commitment, commitment.prove('alicia')];
  const { prefix, index, path, blind = new Uint8Array(32) } = proof;
  const changes = [
    ...[flipped(prefix, 4), prefix.subarray(0, 4), utf8('alicia'), 'alici', null].map((bad) => ({ prefix: bad })),
    ...[index ^ 1, index + head.size, -1, `${index}`].map((bad) => ({ index: bad })),
    ...[path.slice(1), [...path, path[0]], null, ...path.map((node, at) => path.with(at, flipped(node)))].map(
      (bad) => ({ path: bad }),
    ),
    ...[flipped(blind), blind.subarray(1), null, secret ? undefined : blind].map((bad) => ({ blind: bad })),
  ];
  expect(verifyAbsence(head, 'alicia', proof)).toBe(true);
  expect(changes.filter((change) => verifyAbsence(head, 'alicia', { ...proof, ...change }))).toEqual([]);
  for (const bad of [null, {}, { ...head, size: 1 }]) expect(verifyAbsence(bad, 'alicia', proof)).toBe(false);
  expect([verifyAbsence(head, 'alicia', null), verifyAbsence(head, 7, proof)]).toEqual([false, false]);
  expect(verifyAbsence(head, 'alicia', proof, { hash: blake2s256 })).toBe(false);
});

test('the end of a plain leaf cannot pass as a blind', () => {
  const member = seededBytes(40);
  const commitment = new Frontier([member]).commit();
  const proof = commitment.prove(concat(member, Uint8Array.of(0)));
  const forged = { ...proof, prefix: proof.prefix.subarray(0, -32), blind: proof.prefix.subarray(-32) };
  expect(verifyAbsence(commitment.head, member, forged)).toBe(false);
});

test('salted leaves are as documented, and differ by leaf, salt and set', () => {
  const members = [utf8('ab'), seededBytes(70)].sort(Buffer.compare);
  const key = digest(utf8('merkle-frontier blinds 1'), digest(...members.map((member) => digest(member))), salt);
  const blindAt = (index) => digest(key, unhex(index.toString(16).padStart(8, '0')));
  const leaves = modelFrontier(members).map((element, index) => digest(2, element, blindAt(index)));
  const commitment = new Frontier(members).commit({ salt });
  expect(hex(commitment.head.root)).toBe(hex(modelRoot(leaves)));
  const blindOf = (set, secret) => hex(new Frontier(set).commit({ salt: secret }).prove('\0').blind);
  expect(new Set([blindOf(['a'], salt), blindOf(['b'], salt), blindOf(['a'], flipped(salt))]).size).toBe(3);
  expect(() => new Frontier().commit({ salt: 'short' })).toThrow(failure('invalid-salt'));
  commitment.destroy();
  expect(() => commitment.prove('z')).toThrow(failure('destroyed'));
});

test('a commitment and a walk are snapshots', () => {
  const member = utf8('a');
  const frontier = new Frontier([member]);
  const [commitment, walk] = [frontier.commit({ hash: blake2s256 }), frontier.walk()];
  member.fill(0);
  frontier.exclude('b').check('b');
  expect(verifyAbsence(commitment.head, 'b', commitment.prove('b'), { hash: blake2s256 })).toBe(true);
  expect([...walk]).toHaveLength(511);
});

test('a member of 10,000 bytes works', () => {
  const member = seededBytes(10_000);
  const frontier = new Frontier([member]);
  expect(frontier.walk().next().value).toEqual(Uint8Array.of(0));
  const commitment = frontier.commit();
  expect(commitment.head.size).toBe(255 * 10_001 + 1);
  for (const absent of [flipped(member, 9999), flipped(member, 63), concat(member, member)]) {
    expect(verifyAbsence(commitment.head, absent, commitment.prove(absent))).toBe(true);
  }
});

test('a set that is too large is refused, and told where to go', () => {
  for (const members of [[new Uint8Array(20_000)], range(20_000).map((at) => digest(`${at}`))]) {
    expect(() => new Frontier(members).commit()).toThrow(failure('too-large'));
    expect(() => new Frontier(members).commit()).toThrow(/HashedFrontier/);
  }
  expect(() => new Frontier(['ab']).commit().prove('a')).toThrow(/HashedFrontier/);
});

test('commitAsync reports progress, and aborts', async () => {
  const frontier = new Frontier([seededBytes(32)]);
  const seen = [];
  expect((await frontier.commitAsync({ onProgress: (step) => seen.push(step) })).head).toEqual(frontier.commit().head);
  expect(seen.at(-1)).toEqual({ phase: 'leaves', done: 8416, total: 8416 });
  const stop = new AbortController();
  await expect(frontier.commitAsync({ signal: stop.signal, onProgress: () => stop.abort('stop') })).rejects.toBe(
    'stop',
  );
});
