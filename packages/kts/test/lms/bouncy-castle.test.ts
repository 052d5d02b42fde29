// An independent verifier, which .ci/install-bouncy-castle installs. It knows the family sha256 only.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { LmsSigner, memoryStore } from '@x/kts/lms';
import { expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { quickKey, WIDTHS } from './keys.js';

const JUDGE = ['-cp', '/usr/share/java/bcprov.jar', fileURLToPath(new URL('Judge.java', import.meta.url))];

test.skipIf(!process.env.REQUIRE_BOUNCY_CASTLE)(
  'Bouncy Castle accepts our signatures, and only for their messages',
  async () => {
    const byDefault = await LmsSigner.create({ firstIndex: 1022 });
    const signers = [
      await LmsSigner.open(memoryStore(await byDefault.split(3))),
      byDefault,
      await quickKey([15], { firstIndex: 2 ** 15 - 3 }),
      await quickKey(Array(8).fill(5), { firstIndex: 2 ** 32 - 3 }),
      await LmsSigner.create({ levels: WIDTHS.map((width) => ({ height: 5, width })), firstIndex: 2 ** 15 - 1 }),
      ...(await Promise.all(WIDTHS.map((width) => LmsSigner.create({ levels: [{ height: 5, width }] })))),
    ];
    const lines = [];
    for (const signer of signers) {
      for (const message of [0, 33, 100_000].map((size) => seededBytes(size))) {
        const signature = hex(await signer.sign(message));
        for (const ending of ['', '00']) lines.push(`${hex(signer.publicKey)},${hex(message)}${ending},${signature}`);
      }
    }
    const verdicts = execFileSync('java', JUDGE, { input: lines.join('\n'), encoding: 'utf8' });
    expect(verdicts.trim().split('\n')).toEqual(range(54).map((at) => `${at % 2 === 0}`));
  },
  180_000,
);
