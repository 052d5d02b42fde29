import { generateKeyPairSync } from 'node:crypto';
import { LogClient, memoryStore } from '@x/log';
import { expect, test } from 'vitest';

test('a verifier key on another curve, or in PEM, is named for what it is', () => {
  const { publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const typed = Buffer.concat([Buffer.of(2), publicKey.export({ type: 'spki', format: 'der' })]);
  const pem = publicKey.export({ type: 'spki', format: 'pem' });
  for (const verifierKey of [`example.com/log+00000000+${typed.toString('base64')}`, pem]) {
    expect(() => new LogClient(memoryStore(), { verifierKey })).toThrow(/a key on the curve P-384/);
  }
});
