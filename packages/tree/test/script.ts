import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { deserialize } from 'node:v8';

/** Runs the body of an async function in a new process, which must end by itself, and gives what it returns. */
export async function inNewProcess(body) {
  const script = `
    import { serialize } from 'node:v8';
    import { CompactRange, MerkleTree } from '@x/tree';
    process.stdout.write(serialize(await (async () => { ${body} })()));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: new URL('..', import.meta.url),
    encoding: 'buffer',
    timeout: 60_000,
  });
  return deserialize(stdout);
}
