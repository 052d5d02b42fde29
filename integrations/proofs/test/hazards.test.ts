// Wrong answers and wrong roots that only a program can meet.
import { commit, computeHead, openProof, verifyProof } from '@x/proofs';
import { batchOf, loadList, TEXT } from '@x/proofs/values';
import { MerkleTree } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { hex } from '../../../presets/testing.js';

const [ALICE, BOB] = ['11', '22'].map((byte) => `0x${byte.repeat(20)}`);
const AIRDROP = { scheme: 'openzeppelin', types: ['address', 'uint256'] };
const SET = { scheme: 'hashed-frontier' };
const HASH = '61'.repeat(32);
const withCode = (code) => expect.objectContaining({ code });
const bytes = (text) => new TextEncoder().encode(text);
const rowsOf = (...amounts) => amounts.map((amount, at) => [[ALICE, BOB][at], amount]);

function streamOf(texts, afterEach = () => {}) {
  async function* batches() {
    for (const text of texts) {
      yield batchOf([bytes(text)]);
      afterEach();
    }
  }
  return { name: 'names.txt', notation: TEXT, options: {}, warnings: [], batches: batches() };
}

describe('a verifier', () => {
  test("does not take an owner's other spelling for a name that is absent", async () => {
    const { head } = await commit(['bob'], SET);
    const exact = await commit(['alice '], { ...SET, raw: true });
    const forged = { ...head, root: exact.head.root };
    expect(
      verifyProof(
        forged,
        { ...exact.proveAbsent('alice'), valueFormat: 'text' },
        { value: 'alice ', expect: 'absent' },
      ),
    ).toBe(true);
    const asText = { ...exact.prove('alice '), valueFormat: 'text', values: ['alice '] };
    expect(() => openProof(forged, asText)).toThrow(withCode('invalid-proof'));
    expect(openProof(forged, exact.prove('alice '))).toEqual([{ value: bytes('alice '), present: true }]);
  });

  test('does not show a name as present in a letter case that folds to an absent one', async () => {
    const exact = await commit(['Mallory'], SET);
    const label = Buffer.concat([bytes('merkle-set/fold-case/v1'), Buffer.from(exact.head.root, 'hex')]);
    const head = {
      ...exact.head,
      foldCase: true,
      root: hex(new Uint8Array(await crypto.subtle.digest('SHA-256', label))),
    };
    const wrapped = (file) => ({ ...file, proof: { ...file.proof, setRoot: exact.head.root } });
    expect(verifyProof(head, wrapped(exact.proveAbsent('mallory')), { value: 'Mallory', expect: 'absent' })).toBe(true);
    const present = wrapped(exact.prove('Mallory'));
    for (const proof of [present, { ...present, valueFormat: 'raw' }]) {
      expect(() => openProof(head, proof)).toThrow(withCode('invalid-proof'));
    }
  });

  test('does not take an entry that reads as a file for the text of its path', async () => {
    const log = await commit([`admin\0${'a'.repeat(32)}`], { raw: true });
    const value = { path: 'admin', hash: HASH };
    const forged = { ...log.prove({ index: 0 }), valueFormat: 'file', values: [value] };
    expect(verifyProof(log.head, forged, { value: 'admin' })).toBe(false);
    expect(verifyProof(log.head, forged, { value })).toBe(true);
  });

  test('does not check one claim of a file while a page reads another', async () => {
    const airdrop = await commit(rowsOf(5, 7), AIRDROP);
    const good = { amount: '7', proof: airdrop.contractProof(BOB) };
    const bad = { ...good, amount: '700' };
    const isValid = (file) => verifyProof(airdrop.head, file, { value: BOB });
    expect([good, { result: good }, { claims: { [BOB]: good } }].map(isValid)).toEqual([true, true, true]);
    const mixed = [
      { ...bad, result: good },
      { ...bad, claims: { [BOB]: good } },
      { claims: { [BOB]: bad }, result: good },
    ];
    expect(mixed.map(isValid)).toEqual([false, false, false]);
  });

  test('returns false for JSON that cannot be turned into a string, or is too deep or too long', async () => {
    const airdrop = await commit(rowsOf(5, 7), { scheme: 'uniswap' });
    const claim = { index: 0, proof: airdrop.contractProof(ALICE) };
    const isValid = (proof, value) => verifyProof(airdrop.head, proof, { value });
    expect(isValid(claim, [0, ALICE, 5])).toBe(true);
    const deep = JSON.parse('['.repeat(50_000) + ']'.repeat(50_000));
    for (const junk of [{ toString: 1, valueOf: 1 }, Object.create(null), deep, null, '']) {
      expect(isValid({ ...claim, address: junk }, [ALICE, 5])).toBe(false);
      expect(isValid({ ...airdrop.prove(ALICE), version: junk }, [ALICE, 5])).toBe(false);
      expect(isValid(claim, [junk, ALICE, 5])).toBe(false);
      expect(isValid(claim, [ALICE, junk])).toBe(false);
      expect(() => airdrop.prove({ index: junk })).toThrow(withCode('invalid-index'));
    }
    expect(isValid(claim, `${ALICE},"${'""'.repeat(8e6)}`)).toBe(false);
  });

  test.each([
    { file: { paht: 'b', content: bytes('') } },
    { file: { path: 7, content: bytes('') } },
    { file: 'a' },
    { file: null, value: 'a' },
    { value: '61', hex: 'false' },
  ])('refuses the question %o', async (question) => {
    const list = await commit(['a']);
    expect(() => verifyProof(list.head, list.prove('a'), question)).toThrow(withCode('invalid-option'));
  });
});

describe('commit', () => {
  test('refuses an iterator or a stream that was read before', async () => {
    for (const read of [commit, computeHead]) {
      for (const source of [['a', 'b'].values(), streamOf(['a', 'b'])]) {
        await read(source);
        await expect(read(source)).rejects.toEqual(withCode('already-read'));
      }
    }
    const list = await loadList(streamOf(['a', 'b']));
    expect((await commit(list)).head).toEqual((await commit(list)).head);
  });

  test('sorts files by their paths, as a directory is read', async () => {
    const { root } = MerkleTree.create(['a', 'a/b', 'b'].map((path) => `${path}\0${'a'.repeat(32)}`));
    expect((await computeHead(['b', 'a/b', 'a'].map((path) => ({ path, hash: HASH })))).root).toBe(hex(root));
  });

  test.each([
    [[bytes('abcd')], { chunk: 2 }, 'bad-usage'],
    [streamOf(['a']), { decimalMark: ',' }, 'bad-usage'],
    [rowsOf(1), { ...AIRDROP, decimalMark: ',' }, 'bad-usage'],
    [rowsOf('2,5', '1.250'), { ...AIRDROP, decimals: 3 }, 'bad-value'],
    [rowsOf(1), { ...AIRDROP, threads: 0 }, 'invalid-threads'],
    [['a'], { signal: {} }, 'invalid-option'],
  ])('refuses %o with %o', async (values, options, code) => {
    await expect(commit(values, options)).rejects.toEqual(withCode(code));
  });

  test('neither replaces an empty secret nor ignores a capacity', async () => {
    const options = { scheme: 'private-set', capacity: 4 };
    const secret = (await commit(['a'], options)).secret();
    expect((await commit(['a'], { ...options, secret })).head.capacity).toBe(4);
    await expect(commit(['a'], { ...options, secret, capacity: 8 })).rejects.toEqual(withCode('bad-usage'));
    await expect(commit(['a'], { ...options, secret: '' })).rejects.toMatchObject({ name: 'MerkleError' });
  });

  test('stops reading once its signal is aborted', async () => {
    const [controller, read] = [new AbortController(), []];
    const stream = streamOf([...'abcdef'], () => read.push(controller.abort('enough')));
    await expect(commit(stream, { signal: controller.signal })).rejects.toBe('enough');
    expect(read.length).toBe(1);
  });
});

test('a value that has an `index` among its fields is proved as that value', async () => {
  const release = await commit(['a', 'b'].map((path) => ({ path, hash: HASH })));
  expect(release.prove({ path: 'b', hash: HASH, index: 0 }).values).toEqual([{ path: 'b', hash: HASH }]);
});
