import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { commit, findClaim } from '@x/proofs/airdrop';
import { writeShards } from '@x/proofs/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, hex, range, scratchFolder } from '../../../presets/testing.js';
import { shardFiles } from '../src/airdrops/exports.js';

const types = ['address', 'uint256'];
/** These share all their first digits, as vanity addresses do. Holders have the even numbers. */
const addressOf = (number) => `0x${number.toString(16).padStart(40, '0')}`;
const rowsOf = (week) => range(200).map((n) => [addressOf(400 - 2 * n), BigInt(week * (n + 1))]);
const textOf = (bytes) => new TextDecoder().decode(bytes);
const sourceOf = (files, fetched = []) => ({ read: (name) => fetched.push(name) && files.get(name) });

/** As version 0.1 wrote them: named by number, and with no `next`. */
function numbered(files) {
  const index = JSON.parse(textOf(files.get('index.json')));
  const shards = index.ranges.map(([, name], at) => [
    `claims-${at}.json`,
    JSON.stringify({ claims: JSON.parse(textOf(files.get(name))).claims }),
  ]);
  const ranges = index.ranges.map(([first], at) => [first, shards[at][0]]);
  return new Map([...shards, ['index.json', JSON.stringify({ ...index, ranges })]]);
}

const [lastWeek, thisWeek] = await Promise.all([1, 2].map((week) => commit(rowsOf(week), { types })));
const { head } = thisWeek;

test('each file but the index is named by the Keccak-256 of its content', () => {
  const files = [...thisWeek.shardFiles()];
  expect([files.length > 3, files.pop()[0]]).toEqual([true, 'index.json']);
  for (const [name, bytes] of files) expect(name).toBe(`${hex(keccak_256(bytes))}.json`);
});

describe.each([
  ['by hash', (airdrop) => new Map(airdrop.shardFiles())],
  ['by number', (airdrop) => numbered(new Map(airdrop.shardFiles()))],
])('shards named %s', (naming, filesOf) => {
  const files = filesOf(thisWeek);
  const namesIn = (all) => [...all.keys()].filter((name) => name !== 'index.json');

  test('give each holder the proof of the library, and nobody else a claim', async () => {
    const peer = StandardMerkleTree.of(rowsOf(2), types);
    for (const number of range(403)) {
      const fetched = [];
      const claim = await findClaim(sourceOf(files, fetched), head, addressOf(number));
      const at = (400 - number) / 2;
      if (number % 2 === 1 || number === 0 || number > 400) expect(claim).toBeUndefined();
      else expect(claim).toMatchObject({ amount: BigInt(2 * (at + 1)), proof: peer.getProof(at) });
      expect(fetched.length).toBeLessThanOrEqual(naming === 'by hash' ? 2 : 3);
    }
  });

  test('from a stale cache are an error for every address, and never "no claim"', async () => {
    const smaller = await commit(
      rowsOf(1).filter((_, at) => at % 3 > 0),
      { types },
    );
    for (const stale of [filesOf(lastWeek), filesOf(smaller)]) {
      const [old, served] = [namesIn(stale), new Map(files)];
      for (const [at, name] of namesIn(files).entries()) served.set(name, stale.get(old[at % old.length]));
      for (const number of range(58).map((n) => 7 * n)) {
        await expect(findClaim(sourceOf(served), head, addressOf(number))).rejects.toEqual(failure('wrong-root'));
      }
      await expect(findClaim(sourceOf(stale), head, addressOf(2))).rejects.toEqual(failure('wrong-root'));
    }
  });

  test.each([
    ['is missing', () => undefined, 'fetch-failed'],
    ['is cut off', (text) => text.slice(0, 500), 'bad-file'],
    ['is a page of HTML', () => '<html>', 'bad-file'],
    ['has no claims', () => '{"claims":{}}', 'wrong-root'],
    ['has another amount', (text) => text.replace(/"amount":"0x/g, '$&01'), 'wrong-root'],
    ['lacks its first claim', (text) => text.replace(/"0x0+2":\{.*?\},/, ''), 'wrong-root'],
    ['is the next one', () => files.get(namesIn(files)[1]), 'wrong-root'],
  ])('throw if the file %s', async (_, change, code) => {
    const [name] = namesIn(files);
    const content = files.get(name);
    const served = new Map(files).set(name, change(typeof content === 'string' ? content : textOf(content)));
    for (const number of [1, 2, 3, 4]) {
      await expect(findClaim(sourceOf(served), head, addressOf(number))).rejects.toEqual(failure(code));
    }
  });
});

test.each([
  [{ scheme: 'uniswap' }, []],
  [{ scheme: 'murky', types }, []],
  [{ scheme: 'merkletreejs', types }, []],
  [{ types: [...types, 'string'] }, ['é<b>']],
])('a claim of %o is what the contract takes', async (options, more) => {
  const rows = rowsOf(1)
    .slice(0, 5)
    .map((row) => [...row, ...more]);
  const airdrop = await commit(rows, options);
  const [address] = rows[4];
  const claim = await findClaim(
    sourceOf(new Map(airdrop.shardFiles())),
    JSON.stringify(airdrop.head),
    address.slice(2),
  );
  expect(claim).toMatchObject({
    address,
    amount: 5n,
    row: [address, '5', ...more],
    proof: airdrop.contractProof(address),
  });
  expect(claim.index).toBe(options.scheme === 'uniswap' ? airdrop.prove(address).proof.index : undefined);
});

test('a claim whose amount contradicts its row is refused, and so is a name that leaves the folder', async () => {
  const airdrop = await commit([[addressOf(2), 5, true]], { types: [...types, 'bool'] });
  const files = numbered(new Map(airdrop.shardFiles()));
  const changed = (name, from, to) => sourceOf(new Map(files).set(name, files.get(name).replace(from, to)));
  const find = (source) => findClaim(source, airdrop.head, addressOf(2));
  await expect(find(changed('claims-0.json', '0x05', '0x06'))).rejects.toEqual(failure('wrong-root'));
  await expect(find(changed('index.json', 'claims-0', '../claims-0'))).rejects.toEqual(failure('bad-file'));
  await expect(find(changed('index.json', 'claims-0', 'index'))).rejects.toEqual(failure('wrong-root'));
  await expect(findClaim(sourceOf(files), airdrop.head, `0x${'aA'.repeat(20)}`)).rejects.toEqual(
    failure('invalid-value'),
  );
});

test('past one file of ranges, a page written for version 0.1 still finds a claim, in under 120 kB', () => {
  const entries = range(300).map(
    (index) => `"${addressOf(index)}":${JSON.stringify({ index, proof: 'x'.repeat(59_000) })}`,
  );
  const files = new Map(shardFiles({ summary: {}, entries }));
  expect(JSON.parse(textOf(files.get('index.json'))).ranges).toHaveLength(2);
  for (const index of [0, 255, 256, 299]) {
    let [file, bytes] = [{ ranges: [['', 'index.json']] }, 0];
    while (!file.claims) {
      const [, name] = file.ranges.findLast(([first]) => first <= addressOf(index));
      expect(name).toMatch(/^[\w-]+\.json$/);
      [file, bytes] = [JSON.parse(textOf(files.get(name))), bytes + files.get(name).length];
    }
    expect([file.claims[addressOf(index)].index, bytes < 120_000]).toEqual([index, true]);
  }
});

test("this week's export goes into last week's folder, and both heads keep their files", async () => {
  const folder = join(scratchFolder(), 'claims');
  await writeShards(lastWeek, folder);
  const oldIndex = readFileSync(join(folder, 'index.json'));
  const stopped = writeShards(thisWeek, folder, { signal: AbortSignal.abort('stop') });
  await expect(stopped).rejects.toBe('stop');
  expect((await findClaim(folder, lastWeek.head, addressOf(400))).amount).toBe(1n);

  const [[damaged]] = thisWeek.shardFiles();
  writeFileSync(join(folder, damaged), 'half a fi');
  await writeShards(thisWeek, folder);
  expect(readdirSync(folder).sort()).toEqual(
    [...new Map([...lastWeek.shardFiles(), ...thisWeek.shardFiles()]).keys()].sort(),
  );
  for (const source of [folder, join(folder, 'index.json'), pathToFileURL(folder)]) {
    expect((await findClaim(source, head, addressOf(2))).amount).toBe(400n);
  }
  const cached = { read: (name) => (name === 'index.json' ? oldIndex : readFileSync(join(folder, name))) };
  expect((await findClaim(cached, lastWeek.head, addressOf(400))).amount).toBe(1n);

  writeFileSync(join(folder, 'index.json'), '{"of":"something else"}');
  await expect(writeShards(thisWeek, folder)).rejects.toEqual(failure('file-exists'));
});

test('a URL keeps its query, and a failure of the server is no answer', async () => {
  const files = new Map(thisWeek.shardFiles());
  const server = createServer(({ url }, response) => {
    const file = files.get(/^\/claims\/(.*)\?token=1$/.exec(url)?.[1]);
    response.writeHead(file ? 200 : 404).end(file);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${server.address().port}/claims`;
  for (const source of [`${base}?token=1`, new URL(`${base}/?token=1`), `${base}/index.json?token=1`]) {
    expect((await findClaim(source, head, addressOf(400))).amount).toBe(2n);
  }
  await expect(findClaim(base, head, addressOf(400))).rejects.toEqual(failure('fetch-failed'));
});
