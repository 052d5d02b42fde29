import { keccak_256 as noble } from '@noble/hashes/sha3.js';
import { lazyWasm } from '../backends/choice.js';
import { type ClimbExports, kernelClimber, lazyClimber } from '../backends/climber.js';
import { wasm } from '../backends/keccak.wasm.js';
import { Kernel } from '../backends/kernel.js';
import { defineBuiltIn, type Hash } from './hash.js';

export interface KeccakExports extends ClimbExports {
  squeeze(blocks: number): void;
}

export const keccakKernel: () => Kernel<KeccakExports> | undefined = /* @__PURE__ */ lazyWasm(
  wasm,
  (exports: KeccakExports) => new Kernel(exports, 32),
);

/** Keccak with its original padding, as in Ethereum. This is not SHA3-256. */
export const keccak256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'keccak256',
  size: 32,
  plain: () => noble.create(),
  copyable: () => noble.create(),
  kernel: keccakKernel,
  climber: /* @__PURE__ */ lazyClimber(keccakKernel, kernelClimber),
});
