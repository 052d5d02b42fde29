// What a program meets, and the command never does.
import { createHash } from 'node:crypto';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { HashedFrontier } from '@x/frontier';
import { commit, computeHead, openProof, verifyConsistency, verifyProof } from '@x/proofs';
import * as lists from '@x/proofs/list';
import * as sets from '@x/proofs/set';
import { MerkleTree } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { hex, range } from '../../../presets/testing.js';

const ALICE = `0x${'11'.repeat(20)}`;
const AIRDROP = { scheme: 'openzeppelin', types: ['address', 'uint256'] };
const SET = { scheme: 'hashed-frontier' };
const withCode = (code, more) => expect.objectContaining({ code, ...more });
const bytes = (text) => new TextEncoder().encode(text);

describe('commit', () => {
  test('applies the rule for text to strings, and leaves bytes and raw strings alone', async () => {
    const rootOf = (values) => hex(MerkleTree.create(values).root);
    const written = ['Jose\u0301 ', '\tbob'];
    expect((await commit(written)).head.root).toBe(rootOf(['José', 'bob']));
    expect((await commit(written.map(bytes))).head.root).toBe(rootOf(written));
    expect((await commit(new Set(written), { raw: true })).head.root).toBe(rootOf(written));
    expect((await computeHead(written.values())).root).toBe(rootOf(['José', 'bob']));
    expect((await computeHead([])).root).toBe(rootOf([]));
  });

  test('reads whole tokens from strings and numbers, and base units from bigints', async () => {
    const rows = ['1.5', 2, 3n].map((amount, at) => [`0x${`${at + 1}`.repeat(40)}`, amount]);
    const expected = [1500, 2000, 3].map((amount, at) => [rows[at][0], amount]);
    const airdrop = await commit(rows, { ...AIRDROP, decimals: 3 });
    expect([airdrop.head.bytes32, airdrop.total]).toEqual([StandardMerkleTree.of(expected, AIRDROP.types).root, 3503n]);
  });

  test.each([
    ['alice', {}, 'invalid-values'],
    [bytes('ab'), {}, 'invalid-values'],
    [null, {}, 'invalid-values'],
    [['a', ' '], {}, 'bad-value'],
    [['a', 'b\0'], {}, 'bad-value'],
    [['a', '\ud800'], {}, 'bad-value'],
    [['a', 7], {}, 'bad-value'],
    [['a', bytes('b')], {}, 'bad-value'],
    [[bytes('a'), '62'], {}, 'bad-value'],
    [[[ALICE, 2 ** 60]], AIRDROP, 'bad-value'],
    [[[ALICE, 1]], { scheme: 'openzeppelin' }, 'bad-usage'],
    [[[ALICE, 0]], { scheme: 'uniswap' }, 'bad-value'],
    [
      [
        [ALICE, 1],
        [ALICE, 2],
      ],
      { scheme: 'uniswap' },
      'repeated-address',
    ],
    [[bytes('short')], { scheme: 'merkletreejs' }, 'invalid-value'],
    [['a'], { foldcase: true }, 'invalid-option'],
    [['a'], { ...SET, foldCase: 'false' }, 'invalid-option'],
    [['a'], { ...SET, salt: new Uint8Array(32) }, 'bad-usage'],
    [['a'], null, 'invalid-option'],
  ])('refuses %o with %o', async (values, options, code) => {
    await expect(commit(values, options)).rejects.toEqual(withCode(code));
  });

  test('stops once its signal is aborted', async () => {
    await expect(commit(['a'], { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });

  test('after a restart, a head chooses the scheme and refuses another list', async () => {
    const rows = range(5).map((n) => [ALICE, n + 1]);
    const { head } = await commit(rows, { ...AIRDROP, unsorted: true, decimals: 2 });
    expect((await commit(rows, { head: JSON.stringify(head) })).head).toEqual(head);
    await expect(commit(rows.slice(1), { head })).rejects.toEqual(withCode('other-list'));
  });

  test('a private set opens with its secret and its members, and in no other way', async () => {
    const first = await commit(['a', 'b'], { scheme: 'private-set' });
    const [{ head }, secret] = [first, first.secret()];
    const again = await commit(['b', 'a'], { head, secret });
    expect(verifyProof(head, again.proveAbsent('c'), { value: 'c', expect: 'absent' })).toBe(true);
    await expect(commit(['a'], { head, secret })).rejects.toEqual(withCode('other-secret'));
    await expect(commit(['a', 'b'], { head })).rejects.toEqual(withCode('bad-usage'));
    expect(() => again.proveAll()).toThrow(withCode('bad-usage'));
    again.destroy();
    expect(() => again.prove('a')).toThrow(withCode('destroyed'));
  });

  test("a family's subpath has its own default, and refuses the other families", async () => {
    const set = await sets.commit(['a']);
    expect(set.head.root).toBe(hex(HashedFrontier.create(['a']).root));
    await expect(lists.commit(['a'], SET)).rejects.toEqual(withCode('other-family'));
    expect(() => lists.verifyProof(set.head, set.prove('a'), { value: 'a' })).toThrow(withCode('other-family'));
  });
});

describe('prove', () => {
  test('finds each value of every small list, the first time and later', async () => {
    for (const size of range(40).slice(1)) {
      const values = range(size).map((n) => `v${n}`);
      const list = await commit(values);
      const opened = values.flatMap((value) => openProof(list.head, list.prove(value)));
      expect(opened).toEqual(values.map((value, index) => ({ value, present: true, index })));
      expect(() => list.prove('v')).toThrow(withCode('value-absent'));
    }
  });

  test('names the places of a repeated value, and refuses a place that is none', async () => {
    const list = await commit(['a', 'b', 'a']);
    for (const _ of range(2))
      expect(() => list.prove('a')).toThrow(withCode('value-repeated', { details: { indices: [0, 2] } }));
    for (const index of [3, -1, 0.5, '1']) expect(() => list.prove({ index })).toThrow(withCode('invalid-index'));
    expect(() => list.proveMany([])).toThrow(withCode('invalid-values'));
    expect(() => list.proveAbsent('c')).toThrow(withCode('bad-usage'));
  });
});

describe('verify', () => {
  test('a listed name is absent in no spelling, even with a true proof of its exact bytes', async () => {
    const { head } = await commit(['José'], SET);
    const exact = await commit(['José'], { ...SET, raw: true });
    expect(exact.head.root).toBe(head.root);
    for (const value of ['Jose\u0301', 'José ', 'Jose\u0301 ']) {
      const proof = exact.proveAbsent(value);
      for (const forged of [proof, { ...proof, valueFormat: 'text', values: [value] }, proof.proof]) {
        for (const asked of [value, bytes(value)])
          expect(verifyProof(head, forged, { value: asked, expect: 'absent' })).toBe(false);
        expect(() => openProof(head, forged)).toThrow();
      }
    }
  });

  test('a proof of absence is no proof of presence', async () => {
    const set = await commit(['a'], SET);
    expect(verifyProof(set.head, set.proveAbsent('b'), { value: 'b' })).toBe(false);
    expect(verifyProof(set.head, set.prove('a'), { value: 'a', expect: 'absent' })).toBe(false);
  });

  test.each([{}, SET, { ...SET, foldCase: true }, { scheme: 'uniswap' }, AIRDROP])(
    'with %o, whatever a client sends is false',
    async (options) => {
      const isRows = ['uniswap', 'openzeppelin'].includes(options.scheme);
      const [value, other] = isRows
        ? [
            [ALICE, 1],
            [`0x${'22'.repeat(20)}`, 1],
          ]
        : ['a', 'b'];
      const commitment = await commit([value, other], options);
      const [{ head }, proof] = [commitment, commitment.prove(value)];
      expect(verifyProof(head, proof, { value })).toBe(true);
      const junk = [
        null,
        7,
        true,
        '',
        '{',
        'ab'.repeat(64),
        [],
        [[]],
        {},
        { result: null },
        { claims: 1 },
        { path: 1 },
        '\ud800',
      ];
      for (const sent of junk) {
        expect(verifyProof(head, sent, { value })).toBe(false);
        expect(verifyProof(head, proof, { value: sent })).toBe(false);
        for (const field of ['format', 'version', 'valueFormat', 'values', 'proof']) {
          expect(verifyProof(head, { ...proof, [field]: sent }, { value })).toBe(false);
        }
      }
      expect(verifyProof(head, undefined, { value })).toBe(false);
    },
  );

  test('misuse throws, and is never just false', async () => {
    const list = await commit(['a']);
    const [{ head }, proof, value] = [list, list.prove('a'), 'a'];
    for (const [given, question, code] of [
      [head, undefined, 'bad-usage'],
      [head, null, 'invalid-option'],
      [head, { value: undefined }, 'bad-usage'],
      [head, { value, expects: 'absent' }, 'invalid-option'],
      [head, { value, expect: 'Absent' }, 'invalid-option'],
      [head, { value, expect: 'absent' }, 'bad-usage'],
      [undefined, { value }, 'bad-file'],
      [proof, { value }, 'bad-file'],
      [JSON.stringify(head).replace('{', '{"size":2,'), { value }, 'bad-file'],
      [{ root: head.root }, { value }, 'bad-usage'],
      [{ root: head.root, size: 1, foldcase: true }, { value }, 'invalid-option'],
    ]) {
      expect(() => verifyProof(given, proof, question)).toThrow(withCode(code));
    }
  });

  test("a file's copy must have its name and its content", async () => {
    const hash = (text) => createHash('sha256').update(text).digest('hex');
    const release = await commit(['a', 'b'].map((path) => ({ path, hash: hash(`in ${path}`) })));
    const isValid = (path, content) => verifyProof(release.head, release.prove('a'), { file: { path, content } });
    expect([isValid('x/a', 'in a'), isValid('a', 'in b'), isValid('b', 'in a')]).toEqual([true, false, false]);
  });

  test('consistency fails for a list that was rewritten', async () => {
    const [old, grown, rewritten] = await Promise.all(['ab', 'abc', 'xbc'].map((values) => commit([...values])));
    const verdicts = [grown, rewritten].map((list) => verifyConsistency(old.head, list.head, list.proveConsistency(2)));
    expect(verdicts).toEqual([true, false]);
  });
});
