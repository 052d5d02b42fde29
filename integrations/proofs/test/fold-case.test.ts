import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { HashedFrontier } from '@x/frontier';
import { commit, foldText, openProof, verifyProof } from '@x/proofs';
import { describe, expect, test } from 'vitest';
import { hex } from '../../../presets/testing.js';

const PYTHON = `
import json, unicodedata as u
letters = [chr(n) for n in range(0x110000) if u.category(chr(n))[0] not in 'CZ']
fold = lambda text: u.normalize('NFC', u.normalize('NFD', text).casefold())
print(json.dumps([[one, fold(one)] for one in letters if u.category(one) != 'Lo' or fold(one) != one]))`;
const python = spawnSync('python3', ['-c', PYTHON], { encoding: 'utf8', maxBuffer: 2 ** 26 });

test.runIf(python.status === 0)("each character is folded as by Python's casefold", () => {
  const pairs = JSON.parse(python.stdout);
  expect(pairs.length).toBeGreaterThan(10_000);
  expect(pairs.filter(([one, folded]) => foldText(one) !== folded)).toEqual([]);
});

test.each([
  [' MALLORY\t', 'mallory'],
  ['STRAẞE Straße', 'strasse strasse'],
  ['ΟΔΥΣΣΕΥΣ οδυσσευς', 'οδυσσευσ οδυσσευσ'],
  ['I ı İ', 'i ı i\u0307'],
  ['\u212a \u212b ſ ﬁ', 'k å s fi'],
  ['\uab70\u13a0', '\u13a0\u13a0'],
  ['JOSE\u0301', 'josé'],
  ['\u1f80\u0301', '\u1f04ι'],
])('%s is folded to %s, which stays as it is', (text, folded) => {
  expect([foldText(text), foldText(folded)]).toEqual([folded, folded]);
});

test('a character that Unicode may yet make a capital is refused, but an emoji to come is not', async () => {
  const error = expect.objectContaining({ code: 'unknown-character', details: { codePoint: 0x50000 } });
  await expect(commit(['a\u{50000}'], { scheme: 'hashed-frontier', foldCase: true })).rejects.toEqual(error);
  expect(foldText('A\u{1fff0}')).toBe('a\u{1fff0}');
});

test("the root is the hash of a label and the root of the folded members' set", async () => {
  const { head } = await commit(['Mallory', 'JOSÉ', 'mallory'], { scheme: 'hashed-frontier', foldCase: true });
  const { root } = HashedFrontier.create(['mallory', 'josé']);
  const expected = createHash('sha256').update('merkle-set/fold-case/v1').update(root).digest('hex');
  expect(head).toMatchObject({ foldCase: true, size: 2, root: expected });
});

describe.each(['hashed-frontier', 'frontier', 'private-set'])('%s', async (scheme) => {
  const set = await commit(['Mallory', 'José'], { scheme, foldCase: true });
  const isAbsent = (head, proof, value) => verifyProof(head, proof, { value, expect: 'absent' });

  test('no spelling of a member can be proved absent', () => {
    for (const value of ['MALLORY', 'mallory ', 'JOSE\u0301', new TextEncoder().encode('MalLory')]) {
      expect(() => set.proveAbsent(value)).toThrow(expect.objectContaining({ code: 'is-member' }));
    }
    const proof = set.proveAbsent('Alice');
    expect(['ALICE', 'alice', 'Mallory'].map((value) => isAbsent(set.head, proof, value))).toEqual([true, true, false]);
    expect(openProof(set.head, proof)).toEqual([{ value: 'alice', present: false }]);
  });

  test("the owner's true proof that the exact bytes MALLORY are absent convinces nobody", async () => {
    const secret = scheme === 'private-set' ? set.secret() : undefined;
    const exact = await commit(['mallory', 'josé'], { scheme, secret });
    const bare = exact.proveAbsent('MALLORY');
    expect(isAbsent(exact.head, bare, 'MALLORY')).toBe(true);
    const dressed = { ...bare, madeFor: set.head, proof: { ...bare.proof, setRoot: exact.head.root } };
    expect(dressed.proof.setRoot).toBe(set.proveAbsent('alice').proof.setRoot);
    const { foldCase: _, ...withoutOption } = set.head;
    for (const head of [set.head, withoutOption]) {
      for (const proof of [bare, dressed]) {
        expect(isAbsent(head, proof, 'MALLORY')).toBe(false);
        expect(() => openProof(head, proof)).toThrow(expect.objectContaining({ code: 'invalid-proof' }));
      }
    }
  });

  test("a proof from another set fails, whichever set's root it names", async () => {
    const proof = (await commit(['x'], { scheme, foldCase: true })).proveAbsent('mallory');
    const { setRoot } = set.proveAbsent('alice').proof;
    for (const root of [proof.proof.setRoot, setRoot, '', hex(new Uint8Array(32))]) {
      expect(isAbsent(set.head, { ...proof, proof: { ...proof.proof, setRoot: root } }, 'mallory')).toBe(false);
    }
  });
});

test.each([{ scheme: 'rfc6962' }, { scheme: 'frontier', hex: true }, { scheme: 'frontier', raw: true }])(
  'foldCase is refused with %o',
  async (options) => {
    await expect(commit(['ab'], { ...options, foldCase: true })).rejects.toMatchObject({ code: 'bad-usage' });
  },
);
