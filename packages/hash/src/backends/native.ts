// SHA-256 on the processor's own instructions. The other side is `native/binding.c`.
import { equalBytes, fromBase64 } from '../bytes.js';
import { lacksPermission, nodeModule } from '../platform.js';
import { chosenBackend } from './choice.js';

/** Each function returns `false` for arguments that it does not take. Another back end then does the work. */
export interface Native {
  /** Replaces the first `length` bytes of `work` with their digest, and zeros after it. */
  digest(work: Uint8Array, length: number): boolean;
  digestEven(prefix: Uint8Array, data: Uint8Array, valueSize: number, digests: Uint8Array): boolean;
  digestSpans(prefix: Uint8Array, data: Uint8Array, spans: Uint32Array, digests: Uint8Array): boolean;
  /** The roots of whole subtrees, of a height from 1 to 8. `flags` has 1 to sort pairs, and 2 to hash twice. */
  subtrees(prefix: Uint8Array, flags: number, nodes: Uint8Array, height: number, roots: Uint8Array): boolean;
  /**
   * `work` has a node, and for each step a sibling and a byte that is 1 if it stands on the left. They become the root,
   * and zeros.
   */
  climb(prefix: Uint8Array, flags: number, work: Uint8Array, steps: number): boolean;
  chains(prefix: Uint8Array, perKey: number, valueSize: number, values: Uint8Array, spans: Uint32Array): boolean;
}

/** What the self-check gives with any correct SHA-256, in base64, whose decoder every bundle has already. */
const CHECKED = 'Qt1UyJF/2wdUmEc2QL4m+5PMaVxzeHh6tQIuT/cXhys=';

/** Each call takes what the one before wrote, and between them they take every path of the instructions. */
function passesSelfCheck(native: Native): boolean {
  const work = new Uint8Array(1024);
  const part = (start: number, end: number): Uint8Array => work.subarray(32 * start, 32 * end);
  const prefix = work.subarray(0, 20);
  const spans = Uint32Array.of(0, 3, 3, 70, 9, 12);
  return (
    native.digestEven(prefix, part(0, 6), 192, part(6, 7)) &&
    native.digestSpans(prefix, part(6, 9), spans, part(9, 12)) &&
    native.chains(prefix, 2, 32, part(9, 12), spans) &&
    native.subtrees(part(0, 0), 0, part(8, 12), 2, part(12, 13)) &&
    native.climb(prefix, 3, part(12, 15), 1) &&
    native.digest(work, work.length) &&
    equalBytes(part(0, 1), fromBase64(CHECKED))
  );
}

/**
 * The exports of the binary that `native/build.js` leaves beside the built code, or
 * `undefined` outside Node. Throws if it is missing, forbidden or broken.
 */
function loadBinary(): unknown {
  const fs = nodeModule<typeof import('node:fs')>('fs');
  const url = nodeModule<typeof import('node:url')>('url');
  if (!fs || !url) return undefined;
  // Bundlers follow `require` and `new URL(…, import.meta.url)`, but not this.
  const file = `native/merkle-sha256-${process.platform}-${process.arch}.node`;
  const path = url.fileURLToPath(import.meta.url).replace(/[^/\\]*$/, file);
  if (lacksPermission({ name: 'ffi', path }) || lacksPermission({ name: 'read', path })) return undefined;
  // Loading a file that was cut short would end the process.
  if (JSON.parse(fs.readFileSync(`${path}.json`, 'utf8')).bytes !== fs.statSync(path).size) return undefined;
  const binary = { exports: {} };
  process.dlopen(binary, path);
  return binary.exports;
}

let loaded: Native | undefined | null = null;

function load(): Native | undefined {
  try {
    const native = loadBinary() as Native | undefined;
    return native && passesSelfCheck(native) ? native : undefined;
  } catch {
    // No binary for this system, a processor without the instructions, a bundle, or Node's permission model.
    return undefined;
  }
}

/** Loads the binary on first use. */
export function nativeSha256(): Native | undefined {
  if (chosenBackend() !== 'auto') return undefined;
  if (loaded === null) loaded = load();
  return loaded;
}

/** Whether SHA-256 runs on the toolkit's native code: under `auto`, where a binary for this machine is there and works. */
export function usesNativeCode(): boolean {
  return nativeSha256() !== undefined;
}

/** Moves a digest out of the front of `work`. */
export function takeDigest(work: Uint8Array): Uint8Array {
  const digest = new Uint8Array(32);
  for (let at = 0; at < 32; at++) {
    digest[at] = work[at];
    work[at] = 0;
  }
  return digest;
}

/** Short messages are copied here. Handing C a small array makes the engine move it, which costs more than its hash. */
let shortWork: Uint8Array | undefined;

/** The digest of `first ‖ second`. */
export function digestNatively(native: Native, first: Uint8Array, second: Uint8Array): Uint8Array | undefined {
  shortWork ??= new Uint8Array(2048);
  const work = shortWork;
  const length = first.length + second.length;
  if (length > work.length) {
    const digest = new Uint8Array(32);
    return native.digestEven(first, second, second.length, digest) ? digest : undefined;
  }
  if (first.length > 0) work.set(first);
  work.set(second, first.length);
  return native.digest(work, length) ? takeDigest(work) : undefined;
}
