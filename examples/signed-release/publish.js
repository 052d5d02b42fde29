// The publisher: makes a key with a standby, and signs a file with either.
// Usage: node publish.js keygen KEY STANDBY PUBLIC_KEY
//        node publish.js sign KEY FILE
import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { replaceFile } from '@x/kts/files/node';
import { LmsSigner, toPem } from '@x/kts/lms';
import { fileStore } from '@x/kts/node';

const STANDBY_USES = 10_000;

/**
 * @param {string} keyFile
 * @param {string} standbyFile
 * @param {string} publicKeyFile
 * @returns {Promise<void>}
 */
async function keygen(keyFile, standbyFile, publicKeyFile) {
  const taken = [keyFile, standbyFile, publicKeyFile].find((file) => existsSync(file));
  if (taken) throw new Error(`${taken} exists already.`);
  const signer = await LmsSigner.create({ store: fileStore(keyFile) });
  try {
    await replaceFile(publicKeyFile, [toPem(signer.publicKey)]);
    // A copy of the key would sign with the same indices. The standby gets its own, which the key gives up for good.
    const standby = await signer.split(STANDBY_USES);
    const stored = await fileStore(standbyFile)
      .swap(undefined, standby)
      .finally(() => standby.fill(0));
    if (!stored) throw new Error(`${standbyFile} exists already.`);
  } finally {
    signer.destroy();
  }
}

/**
 * @param {string} keyFile
 * @param {string} file
 * @returns {Promise<void>}
 */
async function sign(keyFile, file) {
  // Opened first, so that a wrong name costs no use.
  const content = await open(file);
  const signer = await LmsSigner.open(fileStore(keyFile));
  try {
    await replaceFile(`${file}.sig`, [await signer.sign(content.createReadStream())]);
    console.log(`Signed. ${signer.remaining} uses are left.`);
  } finally {
    signer.destroy();
  }
}

const [action, ...files] = process.argv.slice(2);
try {
  if (action === 'keygen' && files.length === 3) await keygen(files[0], files[1], files[2]);
  else if (action === 'sign' && files.length === 2) await sign(files[0], files[1]);
  else throw new Error('Usage: node publish.js keygen KEY STANDBY PUBLIC_KEY, or sign KEY FILE');
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
