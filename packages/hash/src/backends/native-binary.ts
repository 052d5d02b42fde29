// Finds and loads the binary that `native/build.js` leaves beside the built code.
import { lacksPermission, nodeModule } from '../platform.js';

/** Its exports, or `undefined` outside Node. Throws if it is missing, forbidden or broken. */
export function loadBinary(): unknown {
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
