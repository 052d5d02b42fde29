import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, vi } from 'vitest';
import { repoRoot, scratchFolder } from '../../../presets/testing.js';
import { run } from '../src/program.js';

export const command = join(repoRoot, 'apps/cli/dist/merkle.js');
export const NAMES = ['alice', 'bob', 'carol', 'dave', 'erin'];

/** Runs a command line in this process, which is far quicker than starting one. One at a time. */
async function runHere(cwd, args, input = '') {
  const home = process.cwd();
  const written = { stdout: [], stderr: [] };
  for (const [stream, pieces] of Object.entries(written)) {
    vi.spyOn(process[stream], 'write').mockImplementation((piece, done) => {
      pieces.push(Buffer.from(piece));
      done?.();
      return true;
    });
  }
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)]));
  process.chdir(cwd);
  try {
    const status = await run(args);
    return { status, stdout: `${Buffer.concat(written.stdout)}`, stderr: `${Buffer.concat(written.stderr)}` };
  } finally {
    process.chdir(home);
    vi.restoreAllMocks();
  }
}

/** A scratch folder with these files. `merkle` runs there in this process; `shell` runs the built command. */
export function workspace(files = {}) {
  const cwd = scratchFolder();
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  for (const [name, content] of Object.entries({ 'list.txt': NAMES.join('\n'), ...files })) write(name, content);
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const merkle = (args, input) => runHere(cwd, Array.isArray(args) ? args : args.split(' '), input);
  const shell = (script) =>
    spawnSync('bash', ['-c', `merkle() { "$0" "${command}" "$@"; }; ${script}`, process.execPath], options);
  return { cwd, write, read, merkle, shell };
}

/** One line, or a line for each of several bad rows and then their count. */
export function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(/^(merkle: .+\n|(merkle: (Line|Item|Row) \d+ of .+\n){2,20}merkle: .+ bad rows.*\n)$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

/** RFC 6962, section 2.1, as it is written. */
export function modelRoot(values, hash = 'sha256') {
  const digest = (...parts) => createHash(hash).update(Buffer.concat(parts)).digest();
  function root(from, to) {
    if (to === from) return digest();
    if (to - from === 1) return digest(Buffer.of(0), Buffer.from(values[from]));
    let half = 1;
    while (2 * half < to - from) half *= 2;
    return digest(Buffer.of(1), root(from, from + half), root(from + half, to));
  }
  return root(0, values.length).toString('hex');
}

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
