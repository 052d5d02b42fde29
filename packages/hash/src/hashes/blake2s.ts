import { blake2s as noble } from '@noble/hashes/blake2.js';
import { wasm } from '../backends/blake2s.wasm.js';
import { lazyWasm } from '../backends/choice.js';
import { type ClimbExports, kernelClimber, lazyClimber } from '../backends/climber.js';
import { Kernel } from '../backends/kernel.js';
import { defineBuiltIn, type Hash } from './hash.js';

const kernel = /* @__PURE__ */ lazyWasm(wasm, (exports: ClimbExports) => new Kernel(exports, 32));

export const blake2s256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'blake2s256',
  size: 32,
  plain: () => noble.create(),
  copyable: () => noble.create(),
  kernel,
  climber: /* @__PURE__ */ lazyClimber(kernel, kernelClimber),
});
