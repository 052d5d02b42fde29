import { blake2s as noble } from '@noble/hashes/blake2.js';
import { lazyWasm } from './backend.js';
import { wasm } from './blake2s.wasm.js';
import { defineBuiltIn, type Hash } from './hash.js';
import { Kernel, type KernelExports } from './kernel.js';

export const blake2s256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'blake2s256',
  size: 32,
  plain: () => noble.create(),
  kernel: /* @__PURE__ */ lazyWasm(wasm, (exports: KernelExports) => new Kernel(exports, 32)),
});
