// Compiles the C into `dist/native/`, or into the folder that is given, for each target that has a compiler here. With
// none, or one that fails, it goes on in silence, unless REQUIRE_NATIVE is set.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findCompilers } from './compilers.js';

const FLAGS = ['-std=c11', '-O2', '-shared', '-fvisibility=hidden'];

const here = fileURLToPath(new URL('.', import.meta.url));
const folder = resolve(process.argv[2] ?? join(here, '../dist/native'));
const inputs = readdirSync(here)
  .filter((file) => /\.(c|h|js)$/.test(file))
  .sort();
// Without carriage returns, so that a binary from Windows is known to be of the same source.
const text = inputs.map((file) => readFileSync(join(here, file), 'utf8').replaceAll('\r', '')).join('');
const source = createHash('sha256').update(text).digest('hex');

/** @param {string} target @returns {string} the binary's path. Its record has `.json` after that. */
const binaryOf = (target) => join(folder, `merkle-sha256-${target}.node`);

/**
 * @param {string} binary
 * @returns {boolean} whether it is whole, and was built from the present source
 */
function isCurrent(binary) {
  try {
    const record = JSON.parse(readFileSync(`${binary}.json`, 'utf8'));
    return record.source === source && record.bytes === statSync(binary).size;
  } catch {
    return false;
  }
}

/**
 * @param {import('./compilers.js').Compiler} compiler
 * @returns {string | undefined} why it failed
 */
function compile({ target, path, flags }) {
  // Some linkers leave other files beside their output, and a process may have the old binary loaded.
  const scratch = mkdtempSync(join(folder, 'building-'));
  const output = join(scratch, 'merkle-sha256.node');
  try {
    const sources = inputs.filter((file) => file.endsWith('.c'));
    const { status, error, stderr } = spawnSync(path, [...FLAGS, ...flags, ...sources, '-o', output], { cwd: here });
    if (status !== 0 || !existsSync(output)) return `${path}, for ${target}: ${error?.message ?? stderr}`;
    writeFileSync(`${binaryOf(target)}.json`, `${JSON.stringify({ bytes: statSync(output).size, source })}\n`);
    renameSync(output, binaryOf(target));
    return undefined;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

mkdirSync(folder, { recursive: true });
// Binaries that other machines built from this source stay, to be packed with the rest.
for (const file of readdirSync(folder).filter((name) => name.startsWith('merkle-sha256-'))) {
  if (!isCurrent(join(folder, file.replace(/\.json$/, '')))) rmSync(join(folder, file));
}
const failures = findCompilers().flatMap((compiler) =>
  isCurrent(binaryOf(compiler.target)) ? [] : (compile(compiler) ?? []),
);

if (process.env.REQUIRE_NATIVE && !isCurrent(binaryOf(`${process.platform}-${process.arch}`))) {
  console.error(
    failures.join('\n') || 'REQUIRE_NATIVE is set, but there is no C compiler. Install one, or name it in CC.',
  );
  process.exitCode = 1;
}
