// Whoever downloads a file: checks it against FILE.sig, with the publisher's public key.
// Usage: node check.js PUBLIC_KEY FILE
import { open, readFile } from 'node:fs/promises';
import { fromPem, verifyStream } from '@x/kts/lms';

const [publicKeyFile, file] = process.argv.slice(2);

try {
  if (!file) throw new Error('Usage: node check.js PUBLIC_KEY FILE');
  const publicKey = fromPem(await readFile(publicKeyFile, 'utf8'));
  const signature = await readFile(`${file}.sig`);
  const valid = await verifyStream(publicKey, (await open(file)).createReadStream(), signature);
  console.log(valid ? 'Valid.' : 'Invalid.');
  process.exitCode = valid ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
