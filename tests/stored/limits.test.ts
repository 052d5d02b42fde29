// What is past a limit is refused before it is held, so a heap of 64 MB is enough.
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, expectRefusal, modelRoot, workspace } from '../../apps/cli/test/harness.js';
import { runModule, withSlowTests } from '../../presets/testing.js';
import { frozenWorkspace } from './frozen.js';

const SMALL_HEAP = '--max-old-space-size=64';
const MIB = 2 ** 20;
const VERIFY = 'verify big --head rfc6962.head.json';
const TRUST = `--voters ${'00'.repeat(64)} --ln-proven-weight 1 --next-round 1`;

const inSmallHeap = (cwd, args) =>
  spawnSync(process.execPath, [SMALL_HEAP, command, ...args.split(' ')], { cwd, encoding: 'utf8' });

// A file is its start, then a filling to its size. With no filling, the rest is a hole that takes no disk.
function expectRefused(folder, args, start, filling, size, message) {
  const { cwd, write } = frozenWorkspace(folder);
  write('big', Buffer.concat([Buffer.from(start), Buffer.alloc(filling ? size : 0, filling)]));
  if (!filling) truncateSync(join(cwd, 'big'), size);
  const result = inSmallHeap(cwd, args);
  expectRefusal(result, message);
  expect(result.stderr.length).toBeLessThan(500);
}

test.each([
  [VERIFY, '{', '', 5000 * MIB, /128 MiB/],
  [VERIFY, '', '[', 20 * MIB, /4000000 items/],
  ['verify rfc6962.proof.json --head big', '[', '{},', 20 * MIB, /4000000 items/],
  ['verify-signature big --public-key iota.public.json --message a', '', '', 200 * MIB, /128 MiB/],
  ['sign iota.key --message-file big', '', '', 200 * MIB, /128 MiB/],
  ['sign big --message a', 'merkle-kts chain\n', '', 5000 * MIB, /MiB|too (long|large)/],
  [`stateproof big ${TRUST}`, '', ' ', 100 * MIB, /16 MiB/],
  ['commit big', '', 'a', 40 * MIB, /16 MiB/],
  ['commit big --raw', '', 'a', 40 * MIB, /16 MiB/],
  ['commit big --format csv', '', ',', 40 * MIB, /16 MiB/],
  ['commit big --format csv --no-header', 'a\n"', 'a\n', 40 * MIB, /16 MiB/],
  ['commit big --format csv --no-header', '', ',a', 15 * MIB, /columns/],
  ['commit big --format json', '[', '', 200 * MIB, /128 MiB/],
  ['commit big --format json', '[', '1,', 20 * MIB, /4000000 items/],
  ['commit big --format jsonl', '', '[', 10 * MIB, /4000000 items/],
  ['prove big --chunk 1024 --index 0', '', '', 5000 * MIB, /4 GiB/],
])('merkle %s (%#)', (...row) => expectRefused('v1', ...row));

const PEM = '-----BEGIN PUBLIC KEY-----\n';
test.each([
  ['lms', 'verify-signature lms.signature.bin --public-key big --message a', PEM, 'A', 5 * MIB, /4 MiB/],
  ['log-v1', 'log append log list.txt --key big', '', '', 100 * MIB, /4 MiB/],
  ['log-v1', 'log follow log --verifier pub --state big', '', '', 5000 * MIB, /4 MiB/],
  [
    'proofs-v1',
    'absent names.txt --head private.head.json --secret big --value a',
    'merkle-private-set 1\n',
    '',
    5000 * MIB,
    /513 MiB/,
  ],
  ['proofs-v1', 'commit big', 'PK\x03\x04', '', 5000 * MIB, /128 MiB/],
])('%s: merkle %s (%#)', expectRefused);

test.each([
  ['hex in ten million pieces', () => Buffer.alloc(30 * MIB, 'aa '), '--scheme bitcoin --size 1', /^Invalid/],
  ['a path of three million items', () => `[${'1,'.repeat(3 * MIB)}1]`, '--scheme openzeppelin --hex', /limit is 128/],
])("another tool's proof that is %s fits the heap", (_, content, flags, message) => {
  const node = 'ab'.repeat(32);
  const { stdout, stderr } = inSmallHeap(
    workspace({ big: content() }).cwd,
    `verify big ${flags} --root ${node} --value ${node}`,
  );
  expect(stdout + stderr).toMatch(message);
});

// An escape is six times as long as its byte, and one € doubles the room that a string takes.
test.runIf(withSlowTests).each([
  ['16 MiB of bytes', 128, ['--raw'], () => Buffer.alloc(16 * MIB, 255)],
  ['4 MiB of control characters', 48, [], () => `€${'\x01'.repeat(4 * MIB)}`],
])('a value of %s is proved, verified and inspected in a heap of %i MB', (_, heap, flags, content) => {
  const { cwd } = workspace({ big: content() });
  const root = modelRoot([content()]);
  for (const args of [
    ['prove', 'big', ...flags, '--index', '0', '--out', 'proof.json'],
    ['verify', 'proof.json', '--root', root, '--size', '1', '--out', 'verdict'],
    ['inspect', 'proof.json'],
  ]) {
    const result = spawnSync(process.execPath, [`--max-old-space-size=${heap}`, command, ...args], {
      cwd,
      encoding: 'utf8',
    });
    const warns = args[0] === 'prove' && !flags.includes('--raw');
    const stderr = warns
      ? expect.stringMatching(/^merkle: Warning: line 1 of big has the control character.{0,500}\n$/)
      : '';
    expect(result).toMatchObject({ status: 0, stderr });
  }
});

/** What each of the `attempts` in this code gives, or the name of what it throws. */
function outcomesOf(code) {
  const report = `
    for (const attempt of attempts) {
      try {
        console.log(attempt());
      } catch (error) {
        console.log(error.name);
      }
    }`;
  return runModule(import.meta.url, code + report, [SMALL_HEAP]).split('\n');
}

test('decoders and verifiers take no length on trust', () => {
  const code = `
    import * as mss from '@x/codec/mss';
    import * as tree from '@x/codec/tree';
    import { Frontier } from '@x/frontier';
    import { decodeTree } from '@x/kts/iota';
    import { assertStateProof, parseStateProofResponse } from '@x/stateproof';
    import { MerkleTree, verify, verifyBatch } from '@x/tree';
    import { verifyStandardBatch } from '@x/tree/openzeppelin';

    const field = (name, rest) => Buffer.concat([Buffer.of(0x81, 0xa0 + name.length), Buffer.from(name), rest]);
    const listOf = (count, item) => {
      const bytes = Buffer.alloc(5 + count, item).fill(0xdd, 0, 1);
      bytes.writeUInt32BE(count, 1);
      return bytes;
    };
    const { head } = MerkleTree.create(['a', 'b']);
    const endless = new Array(2 ** 32 - 1);
    const trusted = { votersCommitment: new Uint8Array(64), lnProvenWeight: 1, round: 1, messageHash: head.root };
    const attempts = [
      () => tree.proof.unmarshal(field('path', listOf(2 ** 20, 0xc0))),
      () => tree.batchProof.unmarshal(field('indices', listOf(2 ** 24 + 1, 1))),
      () => tree.treeData.unmarshal(field('leaves', Buffer.of(0xc6, 255, 255, 255, 255))),
      () => tree.batchProof.fromJSON({ indices: endless, path: [] }),
      () => mss.proof.unmarshal(field('pth', listOf(2 ** 24, 0xc0))),
      () => mss.signature.unmarshal(Buffer.alloc(2 ** 24, 0x91)),
      () => decodeTree(Buffer.alloc(1000, 255)),
      () => assertStateProof(trusted, new Uint8Array(2 ** 24)),
      () => parseStateProofResponse('['.repeat(2 ** 22)),
      () => new Frontier([new Uint8Array(2 ** 20)]).commit(),
      () => MerkleTree.fromData({ ...MerkleTree.create(['a']).toData(), size: 2 ** 40 }),
      () => verify(head, 'a', { index: 0, path: endless }),
      () => verifyBatch(head, ['a'], { indices: endless, path: [] }),
      () => verifyStandardBatch(head.root, ['a'], { proof: endless, proofFlags: endless }),
    ];`;
  expect(outcomesOf(code)).toEqual([...Array(11).fill('MerkleError'), ...Array(3).fill('false')]);
});

test('nor do those of LMS, the log, private sets, Ethereum and Bitcoin', () => {
  const code = `
    import { readFileSync } from 'node:fs';
    import * as sets from '@x/codec/frontier';
    import { SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
    import { verifyMember } from '@x/frontier/private';
    import * as lms from '@x/kts/lms';
    import { openCheckpoint, verifyFork, verifyReceipt } from '@x/log';
    import { fromTxOutProof } from '@x/tree/bitcoin';

    const stored = (path) => readFileSync('../fixtures/' + path);
    const endless = new Array(2 ** 32 - 1);
    const policy = { verifierKey: stored('log-v1/pub').toString().trim() };
    const head = sets.privateHead.unmarshal(stored('proofs-v1/private.head.msgp'));
    const proof = sets.privateProof.unmarshal(stored('proofs-v1/private.proof.msgp'));
    const attempts = [
      () => fromTxOutProof(2 ** 32 - 1, Buffer.alloc(1000, 255)),
      () => openCheckpoint(Buffer.alloc(2 ** 27, 10), policy),
      () => sets.privateProof.fromJSON({ ...sets.privateProof.toJSON(proof), path: endless }),
      () => SimpleMerkleTree.load({ format: 'simple-v1', tree: endless, values: [{}] }),
      () => lms.verify(stored('lms/lms.public.bin'), 'a', Buffer.alloc(2 ** 24, 255)),
      () => verifyReceipt(Buffer.alloc(2 ** 27, 10), 'a', policy),
      () => verifyFork({ ...JSON.parse(stored('log-v1/fork.json')), path: endless }, policy),
      () => verifyMember(head, 'carol', { ...proof, path: endless }),
      () => StandardMerkleTree.verify(head.root, ['uint8'], [1], endless),
      () => SimpleMerkleTree.verify(endless, endless, []),
      () => SimpleMerkleTree.verifyMultiProof(head.root, { leaves: endless, proof: [], proofFlags: [] }),
      () => SimpleMerkleTree.verifyMultiProof(head.root, { leaves: [head.root], proof: [], proofFlags: endless }),
    ];`;
  expect(outcomesOf(code)).toEqual([...Array(4).fill('MerkleError'), ...Array(8).fill('false')]);
});
