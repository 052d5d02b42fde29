import { sha256 as noble } from '@noble/hashes/sha2.js';
import { lazyNative, lazyWasm } from '../backends/choice.js';
import { type ChainExports, Kernel } from '../backends/kernel.js';
import { wasm } from '../backends/sha256.wasm.js';
import { defineBuiltIn, type Hash } from './hash.js';

export const sha256Kernel: () => Kernel<ChainExports> | undefined = /* @__PURE__ */ lazyWasm(
  wasm,
  (exports: ChainExports) => new Kernel(exports, 32),
);

export const sha256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'sha256',
  size: 32,
  plain: () => noble.create(),
  kernel: sha256Kernel,
  native: /* @__PURE__ */ lazyNative('sha256'),
  nativeFrom: 3072,
});
