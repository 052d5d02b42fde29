// Run in a library's folder after tsup: writes `dist/workerd/`, for Cloudflare's runtime, which compiles WebAssembly only
// from a file that is imported. It is the same code, with such an import in the place of each embedded module.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const OUT = 'dist/workerd';
/** A string of base64 that starts as every WebAssembly module does. */
const EMBEDDED = /"(AGFzbQE[\w+/]+=*)"/g;

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT);

// There are no threads for the workers' files to run on.
for (const name of readdirSync('dist').filter((one) => /(?<!-worker)\.js$/.test(one))) {
  /** @type {Set<string>} */
  const imports = new Set();
  const code = readFileSync(join('dist', name), 'utf8').replaceAll(EMBEDDED, (_, base64) => {
    const binary = Buffer.from(base64, 'base64');
    const id = createHash('sha256').update(binary).digest('hex').slice(0, 8);
    writeFileSync(join(OUT, `kernel-${id}.wasm`), binary);
    imports.add(`import kernel_${id} from "./kernel-${id}.wasm";\n`);
    return `kernel_${id}`;
  });
  writeFileSync(join(OUT, name), [...imports, code].join(''));
}
