import { writeFile } from 'node:fs/promises';
import asc from 'assemblyscript/asc';

// No runtime and no allocator: a kernel's memory is static data, laid out when it is compiled.
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** Compiles `assembly/NAME.ts` and embeds it in `src/backends/NAME.wasm.ts`. The kernel imports `generated`. */
export async function compileKernel(name: string, generated?: string): Promise<void> {
  if (generated !== undefined) await writeFile(`assembly/${name}.generated.ts`, generated);
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([`assembly/${name}.ts`, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile(_path: string, contents: string | Uint8Array): void {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The ${name} kernel did not compile:\n${stderr.toString()}`);
  const base64 = Buffer.from(binary).toString('base64');
  await writeFile(`src/backends/${name}.wasm.ts`, `export const wasm: string = '${base64}';\n`);
}
