import { sha256 as noble } from '@noble/hashes/sha2.js';
import { lazyNodeHash, lazyWasm } from '../backends/choice.js';
import { type ClimbExports, kernelClimber, lazyClimber, nativeClimber } from '../backends/climber.js';
import { type ChainExports, Kernel } from '../backends/kernel.js';
import { nativeSha256 } from '../backends/native.js';
import { wasm } from '../backends/sha256.wasm.js';
import { defineBuiltIn, type Hash } from './hash.js';

export const sha256Kernel: () => Kernel<ChainExports & ClimbExports> | undefined = /* @__PURE__ */ lazyWasm(
  wasm,
  (exports: ChainExports & ClimbExports) => new Kernel(exports, 32),
);

const climbsNatively = /* @__PURE__ */ lazyClimber(nativeSha256, nativeClimber);
const climbsInKernel = /* @__PURE__ */ lazyClimber(sha256Kernel, kernelClimber);

export const sha256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'sha256',
  size: 32,
  plain: () => noble.create(),
  copyable: () => noble.create(),
  native: nativeSha256,
  kernel: sha256Kernel,
  climber: () => climbsNatively() ?? climbsInKernel(),
  nodeHash: /* @__PURE__ */ lazyNodeHash('sha256'),
  nodeHashFrom: 3072,
});
