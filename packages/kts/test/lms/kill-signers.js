// Kills LMS signers at random moments, while two at a time race on one file, signing and splitting. It fails if any
// leaf of any level signs twice, or if a signer cannot start. After a build: `node test/lms/kill-signers.js [KILLS]`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { LmsSigner } from '@x/kts/lms';
import { fileStore } from '@x/kts/node';
import { Ledger } from './ledger.js';

const wanted = Number(process.argv[2] ?? 10_000);
assert(Number.isInteger(wanted) && wanted > 0, 'Give the number of kills.');
const script = fileURLToPath(new URL('../state/signing-process.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'merkle-kills-'));
const path = join(folder, 'key');
// The lowest tree changes after every 32 signatures, and the middle one after every 1,024.
const signer = await LmsSigner.create({
  levels: [10, 5, 5].map((height) => ({ height, width: 2 })),
  store: fileStore(path),
});
const ledger = new Ledger(signer.publicKey);
let [started, killed] = [0, 0];

async function killOne() {
  const child = spawn(process.execPath, [script, 'file', path, 'Infinity', 'lms'], { stdio: ['pipe', 'pipe', 2] });
  // Some die on their way to a first signature, and the others in full flow.
  const cue = Math.random() < 0.25 ? 0 : 1;
  const lines = [];
  createInterface(child.stdout).on('line', (line) => {
    if (lines.length === cue) setTimeout(() => child.kill('SIGKILL'), Math.random() * (cue ? 12 : 40));
    lines.push(line);
  });
  child.stdin.write('\n');
  const [status, signal] = await once(child, 'close');
  assert.equal(signal, 'SIGKILL', `A signer ended by itself, with status ${status}.`);
  ledger.addLines(lines);
}

async function lane() {
  while (started++ < wanted) {
    await killOne();
    if (++killed % 100 === 0) console.error(`${killed} kills, ${ledger.indices.length} signatures`);
  }
}

await Promise.all([lane(), lane()]);
const claimed = ledger.add('last', await signer.sign('last')) + 1;
const wasted = claimed - ledger.indices.length;
assert(wasted <= killed, `${wasted} indices were wasted: more than one for each kill.`);
assert.deepEqual(readdirSync(folder), ['key']);
rmSync(folder, { recursive: true });
console.log(`${killed} kills, ${ledger.indices.length} valid signatures in ${Math.ceil(claimed / 32)} trees.`);
console.log(`No leaf signed twice, and ${wasted} indices were wasted.`);
