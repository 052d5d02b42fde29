import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** Which of noble's Falcon and our signer a page with these exports carries. */
async function carried(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  // An error, the 1/σ of the expanded key, and an entry of each table of a draw.
  const marks = ['signing-failed', '5938645309533116', '3024686241123004913666', '0x7fffffffffff4800'];
  return {
    noble: Object.entries(inputs).some(([path, { bytesInOutput }]) => /post-quantum/.test(path) && bytesInOutput > 0),
    signer: marks.filter((mark) => outputFiles[0].text.includes(mark)).length,
  };
}

test.each([
  "export { verify } from '@x/mss/falcon';",
  "export { assertValid, firstRoundInKeyLifetime, isEmpty, validateSaltVersion, verify } from '@x/mss';",
])("a page that only verifies carries neither noble's Falcon nor our signer: %s", async (page) => {
  expect(await carried(page)).toEqual({ noble: false, signer: 0 });
});

test.each(["export { sign } from '@x/mss/falcon';", "export { Secrets } from '@x/mss';"])(
  'a page that signs carries both: %s',
  async (page) => {
    expect(await carried(page)).toEqual({ noble: true, signer: 4 });
  },
);
