// The binary under Node itself. `.ci/native` tries it with random calls, under sanitizers and on ARM.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { setBackend, sha256, usesNativeCode } from '@x/hash';
import { runTasks } from '@x/hash/threads';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { hex, range, runModule, scratchFolder, seededBytes, suiteBackend } from '../../../../presets/testing.js';
import { probe } from '../fixtures/tasks.js';
import { model } from './native-model.js';

const packageFolder = fileURLToPath(new URL('../..', import.meta.url));
const BINARY = `dist/native/merkle-sha256-${process.platform}-${process.arch}.node`;
const ABC = createHash('sha256').update('abc').digest('hex');
const NONE = new Uint8Array(0);

/** Whether SHA-256 is native in a new process, and its digest of "abc". */
function outcomeOf(from, flags = []) {
  const code = `
    const { sha256, toHex, usesNativeCode } = await import(${JSON.stringify(from)});
    console.log(usesNativeCode(), toHex(sha256.digest('abc')));`;
  return runModule(import.meta.url, code, flags);
}

setBackend('auto');
const isThere = usesNativeCode();
beforeEach(() => setBackend('auto'));
afterAll(() => setBackend(suiteBackend));

test.each(['wasm', 'js'])('%s leaves native code out', (backend) => {
  setBackend(backend);
  expect(usesNativeCode()).toBe(false);
});

test('with no compiler, or one that fails, the build goes on in silence and leaves no binary', () => {
  const folder = scratchFolder();
  const build = (env) =>
    execFileSync(process.execPath, [join(packageFolder, 'native/build.js'), folder], { env, stdio: 'pipe' });
  writeFileSync(join(folder, 'merkle-sha256-linux-x64.node'), 'of older source');
  for (const env of [
    { PATH: folder, CC: 'none' },
    { PATH: folder, CC: process.execPath },
  ]) {
    expect(`${build(env)}`).toBe('');
    expect(readdirSync(folder)).toEqual([]);
    expect(() => build({ ...env, REQUIRE_NATIVE: '1' })).toThrow(/no C compiler|bad option/);
  }
});

describe.runIf(isThere || process.env.REQUIRE_NATIVE)('with a binary', () => {
  function functions() {
    const binary = { exports: {} };
    process.dlopen(binary, join(packageFolder, BINARY));
    return binary.exports;
  }

  test('auto uses it, in workers too, and wasm does not', async () => {
    const answers = [usesNativeCode()];
    for (const backend of ['auto', 'wasm']) {
      setBackend(backend);
      await runTasks(probe, [{}, {}], ({ native }) => answers.push(native), { threads: 2 });
    }
    expect(answers).toEqual([true, true, true, false, false]);
  });

  test('importing does not load it, and using it compiles no WebAssembly', () => {
    const code = `const events = [];
      for (const [owner, name] of [[process, 'dlopen'], [WebAssembly, 'Instance']]) {
        owner[name] = new Proxy(owner[name], {
          apply: (...args) => (events.push(name), Reflect.apply(...args)),
          construct: (...args) => (events.push(name), Reflect.construct(...args)),
        });
      }
      const [{ sha256 }, { headOf, rfc6962 }] = await Promise.all([import('@x/hash'), import('@x/hash/merkle'), import('@x/hash/chains')]);
      events.push('imported');
      sha256.digest('');
      headOf(rfc6962(), ['a', 'b', 'c']);
      console.log(events.join());`;
    expect(runModule(import.meta.url, code)).toBe('imported,dlopen');
  });

  test.each([
    ['is whole', true, () => {}],
    ['is missing', false, (path) => rmSync(path)],
    ['is cut short', false, (path) => truncateSync(path, 5000)],
    ['is no program', false, (path) => writeFileSync(path, seededBytes(readFileSync(path).length))],
    [
      'has a wrong constant',
      false,
      (path) => {
        // Where a binary is signed, it is the system that refuses this.
        const bytes = readFileSync(path);
        bytes[bytes.lastIndexOf(Buffer.from('f27871c6', 'hex'))] ^= 1;
        writeFileSync(path, bytes);
      },
    ],
  ])('a copy of the package whose binary %s gives the right digest', (_, native, change) => {
    const copy = scratchFolder();
    for (const part of ['dist', 'package.json'])
      cpSync(join(packageFolder, part), join(copy, part), { recursive: true });
    symlinkSync(join(packageFolder, 'node_modules'), join(copy, 'node_modules'), 'junction');
    change(join(copy, BINARY));
    expect(outcomeOf(pathToFileURL(join(copy, 'dist/index.js')).href)).toBe(`${native} ${ABC}`);
  });

  test('where addons are forbidden, WebAssembly takes over', () => {
    expect(outcomeOf('@x/hash', ['--no-addons'])).toBe(`false ${ABC}`);
  });

  test("the self-check passes Node's own SHA-256, and no binary with a function that is wrong or missing", () => {
    // Each fresh copy of the module that loads the binary checks it again.
    const code = `import { readdirSync, readFileSync } from 'node:fs';
      import { model } from './native-model.js';
      const dist = new URL('../../dist/', import.meta.url);
      const chunk = readdirSync(dist).find((file) => file.endsWith('.js') && readFileSync(new URL(file, dist), 'utf8').includes('function usesNativeCode'));
      const wrong = (name) => (...args) => {
        model[name](...args);
        args.findLast((one) => one instanceof Uint8Array)[0] ^= 1;
        return true;
      };
      const changes = Object.keys(model).flatMap((name) => [{ [name]: wrong(name) }, { [name]: undefined }]);
      for (const [at, change] of [{}, ...changes].entries()) {
        process.dlopen = (binary) => Object.assign(binary.exports, model, change);
        console.log((await import(new URL(chunk + '?' + at, dist))).usesNativeCode());
      }`;
    expect(runModule(import.meta.url, code).split('\n')).toEqual(['true', ...range(12).map(() => 'false')]);
  });

  /** For each function, arguments that fit, in arrays that `make` gives. */
  function callsOf(make) {
    const bytes = (length) => {
      const array = new Uint8Array(make(length + 3), 3, length);
      array.set(seededBytes(length, length));
      return array;
    };
    const spans = () => {
      const array = new Uint32Array(make(16), 0, 4);
      array.set([0, 5, 7, 200]);
      return array;
    };
    return {
      digest: [bytes(200), 150],
      digestEven: [bytes(70), bytes(300), 100, bytes(96)],
      digestSpans: [bytes(1), bytes(200), spans(), bytes(64)],
      subtrees: [bytes(1), 3, bytes(512), 3, bytes(64)],
      climb: [bytes(2), 0, bytes(98), 2],
      chains: [bytes(20), 1, 24, bytes(48), spans()],
    };
  }
  const plain = (length) => new ArrayBuffer(length);

  test.each([
    ['ordinary', plain],
    ['shared', (length) => new SharedArrayBuffer(length)],
    ['resizable', (length) => new ArrayBuffer(length, { maxByteLength: 4096 })],
  ])('each function agrees with the model in %s memory', (_, make) => {
    const [native, expected] = [functions(), callsOf(plain)];
    expect(Object.keys(native)).toEqual(Object.keys(expected));
    for (const [name, args] of Object.entries(callsOf(make))) {
      expect([native[name](...args), model[name](...expected[name])]).toEqual([true, true]);
      expect(args.map(String), name).toEqual(expected[name].map(String));
    }
  });

  test.each([
    ['detached', (array) => structuredClone(array.buffer, { transfer: [array.buffer] })],
    ['shrunk from under it', (array) => array.buffer.resize(1)],
  ])('an array whose buffer is %s counts as empty', (_, lose) => {
    const fresh = () => callsOf((length) => new ArrayBuffer(length, { maxByteLength: 4096 }));
    for (const [name, { length }] of Object.entries(fresh())) {
      for (const at of range(length)) {
        const [args, expected] = [fresh()[name], fresh()[name]];
        if (typeof args[at] === 'number') continue;
        lose(args[at]);
        const isPrefix = at === 0 && name !== 'digest' && name !== 'chains';
        if (isPrefix) model[name](...expected.with(0, NONE));
        expect(functions()[name](...args), `${name} ${at}`).toBe(isPrefix);
        expect(args.toSpliced(at, 1).map(String)).toEqual(expected.toSpliced(at, 1).map(String));
      }
    }
  });

  test('an argument that is missing, of another type, or that lies about its length is refused', () => {
    const liar = Object.defineProperty(new Uint8Array(1), 'length', { value: 64 });
    const others = [
      undefined,
      null,
      '1',
      1n,
      {},
      [],
      new Int8Array(64),
      new DataView(plain(64)),
      plain(64),
      -1,
      0.5,
      Number.NaN,
    ];
    for (const [name, args] of Object.entries(callsOf(plain))) {
      const run = functions()[name];
      expect(run(...args.slice(0, -1))).toBe(false);
      for (const at of range(args.length)) {
        for (const other of at === 0 ? others : [...others, liar])
          expect(run(...args.with(at, other)), `${name} ${at}`).toBe(false);
      }
    }
  });

  test('an output that overlaps an input by a byte is refused, and one that only touches it is not', () => {
    for (const [name, output, inputs] of [
      ['digestEven', 3, [0, 1]],
      ['digestSpans', 3, [0, 1, 2]],
      ['subtrees', 4, [0, 2]],
      ['climb', 2, [0]],
      ['chains', 3, [0, 4]],
    ]) {
      for (const input of inputs) {
        const args = callsOf(plain)[name];
        const { byteLength, length, constructor: List } = args[input];
        const [before, after] = [1024 - args[output].length, 1024 + byteLength];
        const verdicts = [before, before + 1, after - 1, after].map((start) => {
          const memory = plain(2048);
          const moved = new List(memory, 1024, length);
          moved.set(args[input]);
          return functions()[name](
            ...args.with(input, moved).with(output, new Uint8Array(memory, start, args[output].length)),
          );
        });
        expect(verdicts, `${name} ${input}`).toEqual([true, false, false, true]);
      }
    }
  });

  test('digests that fill several large pages are right, and the bytes around them stay', () => {
    const count = 2 ** 18 + 5;
    const memory = new Uint8Array(32 * count + 2).fill(9);
    sha256.digestMany({ data: new Uint8Array(count), valueSize: 1 }, NONE, memory.subarray(1, -1));
    const digests = Buffer.alloc(32 * count, createHash('sha256').update('\0').digest());
    expect(Buffer.concat([Buffer.of(9), digests, Buffer.of(9)]).equals(memory)).toBe(true);
  });

  test('what the binary refuses, WebAssembly does as it would alone', () => {
    const results = ['auto', 'wasm'].map((backend) => {
      setBackend(backend);
      const data = seededBytes(640);
      return hex(sha256.digestMany({ data, valueSize: 64 }, NONE, data.subarray(0, 320)));
    });
    const digests = new Uint8Array(320);
    model.digestEven(NONE, seededBytes(640), 64, digests);
    expect(results).toEqual([hex(digests), hex(digests)]);
  });

  test('spans that another thread keeps changing lead nowhere outside the data', () => {
    const code = `import { Worker } from 'node:worker_threads';
      const binary = { exports: {} };
      process.dlopen(binary, ${JSON.stringify(join(packageFolder, BINARY))});
      const spans = new Uint32Array(new SharedArrayBuffer(8 * 64));
      const flip = 'const spans = require("node:worker_threads").workerData; for (;;) Atomics.xor(spans, 127, 2 ** 31);';
      const worker = new Worker(flip, { eval: true, workerData: spans, execArgv: [] });
      const [none, data, digests] = [0, 100, 32 * 64].map((length) => new Uint8Array(length));
      const counts = { true: 0, false: 0 };
      while (counts.true < 2000 || counts.false < 2000) counts[binary.exports.digestSpans(none, data, spans, digests)]++;
      await worker.terminate();
      console.log('alive');`;
    expect(runModule(import.meta.url, code)).toBe('alive');
  });

  test('the memory that short messages and paths pass through keeps nothing', () => {
    const code = `const seen = new Set();
      const load = process.dlopen;
      process.dlopen = (binary, path) => {
        load(binary, path);
        for (const [name, at] of [['digest', 0], ['climb', 2]]) {
          const run = binary.exports[name];
          binary.exports[name] = (...args) => (seen.add(args[at]), run(...args));
        }
      };
      const [{ sha256, usesNativeCode }, { rfc6962, rootFromPath }] = await Promise.all([import('@x/hash'), import('@x/hash/merkle')]);
      usesNativeCode();
      seen.clear();
      const secret = new Uint8Array(32).fill(0xa7);
      sha256.merge(secret, new Uint8Array(900).fill(0xa7));
      rootFromPath(rfc6962(), 4, 3, secret, [secret, secret]);
      console.log([...seen].map((work) => work.some(Boolean)).join());`;
    expect(runModule(import.meta.url, code)).toBe('false,false');
  });
});
