// A follower's files, a key's file, and a user's list.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Log, memoryStore, verifyFork } from '@x/log';
import { appendList, checkKeyOutside, createKeyFile, followLog } from '@x/log/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, utf8 } from '../../../../presets/testing.js';
import { altered, logOf, modelTree, numbered, policy, privateKey } from '../model.js';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'merkle-log-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const honest = modelTree(numbered(600));
const storeOf = async (entries) => (await logOf(entries)).store;

describe('followLog', () => {
  const follow = async (entries, state, options) => followLog(await storeOf(entries), state, { ...policy, ...options });

  test('opens a state that has no tiles beside it, and from then on can prove a dropped entry', async () => {
    const state = join(newFolder(), 'seen');
    writeFileSync(state, honest.checkpoint(512));
    await expect(follow(numbered(512, 1), state)).rejects.toEqual(failure('missing-tile'));
    expect(await follow(numbered(512), state)).toEqual({
      oldSize: 512,
      size: 512,
      root: new Uint8Array(honest.root(512)),
    });
    const { code, details } = await follow(numbered(512, 1), state).catch((error) => error);
    expect([code, readFileSync(state, 'utf8')]).toEqual(['fork', honest.checkpoint(512)]);
    expect(verifyFork(JSON.parse(readFileSync(details.evidenceFile, 'utf8')), policy)).toBe(true);
  });

  test('can prove it after a run that could not move the state, and reports a fork that it cannot save', async () => {
    const state = join(newFolder(), 'seen');
    await follow(numbered(5), state);
    let drafts = 0;
    const guardDraft = (_, work) => (drafts++ === 0 ? work() : Promise.reject(new Error('The disk is full.')));
    await expect(follow(numbered(600), state, { guardDraft })).rejects.toMatchObject({
      code: 'cannot-write',
      details: { file: state },
    });
    const error = await follow(numbered(5, 1), state, { guardDraft }).catch((thrown) => thrown);
    expect([verifyFork(error.evidence, policy), error.details]).toEqual([
      true,
      { writeError: failure('cannot-write') },
    ]);
  });

  test('keeps no more tiles as the log grows, and reads none while it does not', async () => {
    const state = join(newFolder(), 'seen');
    for (const size of [1, 2, 3, 4, 5]) await follow(numbered(size), state);
    expect(Object.keys(JSON.parse(readFileSync(`${state}.tiles`, 'utf8')))).toEqual([
      'tile/0/000.p/4',
      'tile/0/000.p/5',
    ]);
    const bare = { read: async (path) => (path === 'checkpoint' ? utf8(honest.checkpoint(5)) : undefined) };
    expect((await followLog(bare, state, policy)).tilesError).toBeUndefined();
  });

  test('moves the state though the tiles are withheld, and fetches damaged ones again', async () => {
    const state = join(newFolder(), 'seen');
    const withheld = altered(await storeOf(numbered(5)), { 'tile/0/000.p/5': undefined });
    expect(await followLog(withheld, state, policy)).toMatchObject({ size: 5, tilesError: failure('missing-tile') });
    expect(readFileSync(state, 'utf8')).toBe(honest.checkpoint(5));
    writeFileSync(`${state}.tiles`, '{"tile/0/000.p/5":"AAAA"}');
    await follow(numbered(5), state);
    await expect(follow(numbered(5, 1), state)).rejects.toEqual(failure('fork'));
  });

  test('lets only one of two runs at once accept its side of a fork', async () => {
    const state = join(newFolder(), 'seen');
    await follow(numbered(3), state);
    const sides = [await storeOf([...numbered(3), 'left']), await storeOf([...numbered(3), 'right'])];
    const outcomes = await Promise.allSettled(sides.map((side) => followLog(side, state, policy)));
    expect(outcomes.map(({ value, reason }) => value?.size ?? reason.code).sort()).toEqual([4, 'fork']);
  });

  test('refuses a misspelled option, and a state that is no path, before it writes', async () => {
    const folder = newFolder();
    await expect(follow([], join(folder, 'seen'), { checkpoint: '' })).rejects.toEqual(failure('invalid-option'));
    await expect(follow([], undefined)).rejects.toEqual(failure('invalid-path'));
    expect(readdirSync(folder)).toEqual([]);
  });
});

test('a key file is made once, works as it is read, and must stay outside the log', async () => {
  const folder = newFolder();
  const [key, site] = [join(folder, 'key'), join(folder, 'site')];
  expect([await createKeyFile(key, 'first'), await createKeyFile(key, 'second')]).toEqual([true, false]);
  expect((await Log.create(memoryStore(), { privateKey: readFileSync(key, 'utf8') })).origin).toBe('first');
  await checkKeyOutside(key, site);
  mkdirSync(site);
  symlinkSync(key, join(site, 'link'));
  symlinkSync(join(site, 'future'), join(folder, 'dangling'));
  for (const path of [join(site, 'a/key'), join(site, 'link'), join(folder, 'dangling')])
    await expect(checkKeyOutside(path, site)).rejects.toEqual(failure('bad-usage'));
});

test('appendList adds a whole list, and nothing of one with the key or with JSON in shreds', async () => {
  async function* batchesOf(lines) {
    for (const data of lines.map(utf8)) yield { data, spans: Uint32Array.of(0, data.length) };
  }
  const store = await storeOf(numbered(2));
  const append = (lines, json) =>
    appendList(store, { name: 'list', batches: batchesOf(lines) }, { privateKey: `${privateKey}\n`, json });
  await expect(append(['a', `KEY=${privateKey}`])).rejects.toEqual(failure('bad-usage'));
  await expect(append(['{', '}'], true)).rejects.toEqual(failure('not-json'));
  expect(await append(numbered(5, 2))).toEqual({ first: 2, added: 3, size: 5, root: new Uint8Array(honest.root(5)) });
});
