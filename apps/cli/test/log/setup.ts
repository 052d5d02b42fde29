import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { command, workspace } from '../harness.js';

/** An empty log at `place`, with its keys in the files `key` and `pub`. */
export async function withLog(place = 'audit', space = workspace()) {
  const log = (args, input) => space.merkle(['log', ...(Array.isArray(args) ? args : args.split(' '))], input);
  const made = await log(`init ${place} --origin example.com/audit --key key`);
  expect(made).toEqual({ status: 0, stdout: expect.stringMatching(/^example\.com\/audit\+\S{53}\n$/), stderr: '' });
  space.write('pub', made.stdout);
  return { ...space, log };
}

/** The built command, serving on a port that is free. */
export async function serving(cwd, place, ...flags) {
  const child = spawn(process.execPath, [command, 'log', 'serve', place, '--port', '0', ...flags], {
    cwd,
    stdio: ['ignore', 'pipe', 2],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), once(child, 'exit')]);
  expect(line).toEqual(expect.stringMatching(/^Serving /));
  return { url: line.replace('Serving ', ''), stop: () => child.kill('SIGTERM') && once(child, 'close') };
}

export const fact = ({ stdout }, name) => new RegExp(`^${name} +(.*)$`, 'm').exec(stdout)?.[1];
