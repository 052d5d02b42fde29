import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { runModule } from '../../../../presets/testing.js';

const WATCH = `
  const instances = [];
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct: (Instance, args) => instances[instances.push(new Instance(...args)) - 1],
  });
  const { sha256, createHash, setBackend } = await import('@x/hash');`;

test('importing compiles no WebAssembly', () => {
  const code = `${WATCH} console.log(instances.length); setBackend('wasm'); sha256.digest(''); console.log(instances.length > 0);`;
  expect(runModule(import.meta.url, code)).toBe('0\ntrue');
});

test.each(['sha256', 'blake2s256', 'keccak256', 'sumhash512'])(
  'the window of %s never grows, and keeps no message',
  (name) => {
    const code = `${WATCH}
    setBackend('wasm');
    const hash = createHash('${name}');
    hash.digest('');
    const { memory } = instances.filter(({ exports }) => exports.memory)[0].exports;
    const size = memory.buffer.byteLength;
    const data = new Uint8Array(2 ** 22).fill(0xa7);
    let found = false;
    for (const run of [() => hash.digestMany({ data, valueSize: 128 }), () => hash.digest(data.subarray(0, 99)), () => hash.digest(data)]) {
      const digest = run().subarray(0, 8);
      found ||= [data.subarray(0, 8), digest].some((bytes) => Buffer.from(memory.buffer).includes(bytes));
    }
    console.log(memory.buffer.byteLength === size && size < 2 ** 20, found);`;
    expect(runModule(import.meta.url, code)).toBe('true false');
  },
);

test.each(['sha256', 'blake2s256', 'keccak256'])(
  'the window of %s keeps no node of a path, nor its schedule',
  (name) => {
    const code = `${WATCH}
    const { rfc6962, rootFromPath } = await import('@x/hash/merkle');
    setBackend('wasm');
    const scheme = rfc6962(createHash('${name}'));
    const { memory } = instances.filter(({ exports }) => exports.memory)[0].exports;
    const [first, second] = [0xa7, 0x5c].map((byte) => {
      const node = new Uint8Array(32).fill(byte);
      rootFromPath(scheme, 8, 5, node, [node, node, node]);
      return Buffer.from(memory.buffer.slice());
    });
    console.log(first.equals(second));`;
    expect(runModule(import.meta.url, code)).toBe('true');
  },
);

test.each([
  ['is missing', 'delete globalThis.WebAssembly;'],
  ['is forbidden', 'WebAssembly.Module = function () { throw new WebAssembly.CompileError(); };'],
])('falls back when WebAssembly %s', (_, setUp) => {
  const code = `${setUp}
    const { getBackend, setBackend, sha256, toHex } = await import('@x/hash');
    console.log(getBackend(), toHex(sha256.digest('abc')));
    try { setBackend('wasm'); } catch (error) { console.log(error.code); }`;
  const digest = createHash('sha256').update('abc').digest('hex');
  expect(runModule(import.meta.url, code)).toBe(`js ${digest}\nbackend-unavailable`);
});
