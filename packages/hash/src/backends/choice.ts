// The one place that chooses between native code, WebAssembly, Node's own hashes and plain JavaScript.
import { fromBase64 } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { nodeModule } from '../platform.js';

export type Backend = 'auto' | 'wasm' | 'js';

/** A module whose one function has a vector local: it compiles only where SIMD is both present and allowed. */
const SIMD_PROBE = 'AGFzbQEAAAABBAFgAAADAgEACgYBBAEBews=';
const NODE_PIECE_BYTES = 2 ** 30;

let choice: Backend = 'auto';
let simdWorks: boolean | undefined;

/** `source` is base64, in whose place the build for workerd puts a module that has been compiled. */
function instantiate(source: string | WebAssembly.Module): WebAssembly.Exports | undefined {
  try {
    const module = typeof source === 'string' ? new WebAssembly.Module(fromBase64(source)) : source;
    return new WebAssembly.Instance(module).exports;
  } catch {
    // No WebAssembly, no SIMD, a page's policy, or a limit on synchronous compilation.
    return undefined;
  }
}

function hasSimd(): boolean {
  // WebAssembly's memory is little-endian everywhere, but the typed arrays that fill it have the host's byte order.
  simdWorks ??= new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 && instantiate(SIMD_PROBE) !== undefined;
  return simdWorks;
}

/**
 * `auto` takes the fastest that works: native code, the SIMD kernels, and Node's hashes. `wasm` leaves native code and
 * Node's hashes out, and `js` uses plain JavaScript alone. Results never differ.
 */
export function setBackend(backend: Backend): void {
  if (backend !== 'auto' && backend !== 'wasm' && backend !== 'js') {
    throw new MerkleError('unknown-backend', `There is no back end "${String(backend)}". Use auto, wasm or js.`);
  }
  if (backend === 'wasm' && !hasSimd()) {
    throw new MerkleError(
      'backend-unavailable',
      'WebAssembly SIMD is missing or forbidden here, or the host is big-endian. Use auto or js.',
    );
  }
  choice = backend;
}

/** Which of the two that run everywhere is in effect. `usesNativeCode` says whether SHA-256 has a faster one. */
export function getBackend(): 'wasm' | 'js' {
  return choice !== 'js' && hasSimd() ? 'wasm' : 'js';
}

/** What was asked for, so that worker threads can be asked the same. */
export function chosenBackend(): Backend {
  return choice;
}

/** Compiles a module on first use. The getter gives `undefined` whenever plain JavaScript has to do the work. */
export function lazyWasm<Exports, Wrapped>(
  base64: string,
  wrap: (exports: Exports) => Wrapped,
): () => Wrapped | undefined {
  let tried = false;
  let wrapped: Wrapped | undefined;
  return (): Wrapped | undefined => {
    if (getBackend() === 'js') return undefined;
    if (!tried) {
      tried = true;
      const exports = instantiate(base64);
      wrapped = exports && wrap(exports as Exports);
    }
    return wrapped;
  };
}

/** A hash in progress, over bytes that have been checked. */
export interface RawStream {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** A getter for Node's own form of a hash, which gives `undefined` when there is none or it is not to be used. */
export function lazyNodeHash(algorithm: string): () => (() => RawStream) | undefined {
  let create: (() => RawStream) | undefined | null = null;
  return (): (() => RawStream) | undefined => {
    if (choice !== 'auto') return undefined;
    if (create === null) create = findNodeHash(algorithm);
    return create;
  };
}

function findNodeHash(algorithm: string): (() => RawStream) | undefined {
  const crypto = nodeModule<typeof import('node:crypto')>('crypto');
  try {
    crypto?.createHash(algorithm);
  } catch {
    // Builds with FIPS or BoringSSL lack some hashes.
    return undefined;
  }
  return crypto && ((): RawStream => inPieces(crypto.createHash(algorithm)));
}

/** Node refuses an update of 2 GiB or more. */
function inPieces(stream: RawStream): RawStream {
  return {
    update(data: Uint8Array): void {
      if (data.length <= NODE_PIECE_BYTES) return void stream.update(data);
      for (let at = 0; at < data.length; at += NODE_PIECE_BYTES)
        stream.update(data.subarray(at, at + NODE_PIECE_BYTES));
    },
    digest: (): Uint8Array => stream.digest(),
  };
}
