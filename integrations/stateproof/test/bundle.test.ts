import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

test("a page with the light client carries Falcon's verifier, and neither noble's Falcon nor the signer", () => {
  const entryPoints = [fileURLToPath(new URL('../dist/index.js', import.meta.url))];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  }).outputFiles;
  // Unminified, it keeps the names, and has each file's path in a comment.
  expect(text).toContain('function hashToPoint');
  expect(text.match(/^\/\/ .*post-quantum.*|SigningKey|HALF_GAUSSIAN/gm)).toBeNull();
});
