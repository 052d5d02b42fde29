// Hashes a whole path of 32-byte nodes in one call, since a call can cost as much as a hash.
import type { Kernel, KernelExports } from './kernel.js';
import { type Native, takeDigest } from './native.js';

/** A sibling, and a byte that is 1 if it stands on the left. */
export const STEP_BYTES = 33;

export interface Climber {
  /** Takes the leaf and then the steps, up to 60 of them. */
  work: Uint8Array;
  /** Gives the root, and leaves `work` wiped. `flags` has 1 to sort pairs, and 2 to hash twice. */
  climb(prefix: Uint8Array, flags: number, steps: number): Uint8Array;
}

export interface ClimbExports extends KernelExports {
  climb(flags: number, steps: number): void;
}

export function nativeClimber(native: Native): Climber {
  const work = new Uint8Array(2048);
  return {
    work,
    climb(prefix: Uint8Array, flags: number, steps: number): Uint8Array {
      // The leaf must never pass for the root.
      if (!native.climb(prefix, flags, work, steps)) throw new RangeError('The path is too long.');
      return takeDigest(work);
    },
  };
}

export function kernelClimber({ exports }: Kernel<ClimbExports>): Climber {
  const work = new Uint8Array(exports.memory.buffer, exports.INPUT.value);
  const prefixRoom = new Uint8Array(exports.memory.buffer, exports.PREFIX.value);
  return {
    work,
    climb(prefix: Uint8Array, flags: number, steps: number): Uint8Array {
      prefixRoom.set(prefix);
      exports.describe(prefix.length, 0);
      exports.climb(flags, steps);
      const root = takeDigest(work);
      exports.wipe(32 + steps * STEP_BYTES, 0);
      return root;
    },
  };
}

/** Makes the climber of a back end once, when that back end is first there. */
export function lazyClimber<Backend>(
  backend: () => Backend | undefined,
  make: (backend: Backend) => Climber,
): () => Climber | undefined {
  let climber: Climber | undefined;
  return (): Climber | undefined => {
    const found = backend();
    if (!found) return undefined;
    climber ??= make(found);
    return climber;
  };
}
