import { blake2s as noble } from '@noble/hashes/blake2.js';
import { wasm } from '../backends/blake2s.wasm.js';
import { lazyWasm } from '../backends/choice.js';
import { Kernel, type KernelExports } from '../backends/kernel.js';
import { defineBuiltIn, type Hash } from './hash.js';

export const blake2s256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'blake2s256',
  size: 32,
  plain: () => noble.create(),
  kernel: /* @__PURE__ */ lazyWasm(wasm, (exports: KernelExports) => new Kernel(exports, 32)),
});
