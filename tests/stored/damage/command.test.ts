// The files of version 0.0.0, through the command.
import { expect, test } from 'vitest';
import { frozenWorkspace, lists, SCHEMES, stored } from '../frozen.js';
import { checkOutcome, damagedBytes, damagedFile, forAll } from './damage.js';

test.each(lists)('a proof file of %s shows nothing that the valid one does not', async (name) => {
  const { merkle } = frozenWorkspace();
  const verify = (file) => merkle(`verify - --head ${name}.head.json`, file);
  const truths = (await verify(stored(`v1/${name}.proof.json`))).stdout.split('\n');
  await forAll(damagedFile(`v1/${name}.proof.json`), 60, async (bad) => {
    const outcome = await verify(bad);
    checkOutcome(outcome);
    checkOutcome(await merkle('inspect -', bad));
    // One proof of absence holds for many values, and none of these lists has a damaged one.
    const shown = outcome.status === 0 ? outcome.stdout.split('\n').filter((line) => !line.startsWith('  absent')) : [];
    expect(truths).toEqual(expect.arrayContaining(shown));
  });
  await forAll(damagedFile(`v1/${name}.head.json`), 20, async (bad) =>
    checkOutcome(await merkle(`verify ${name}.proof.json --head -`, bad)),
  );
});

test.each(SCHEMES)('the signature, public key and key of %s', async (scheme, round) => {
  const { merkle, write } = frozenWorkspace();
  const [signature, key] = [`${scheme}.signature.json`, `${scheme}.public.json`];
  const verify = (files, input) => merkle(`verify-signature ${files} --message other${round}`, input);
  for (const [file, files] of [
    [signature, `- --public-key ${key}`],
    [key, `${signature} --public-key -`],
  ]) {
    await forAll(damagedFile(`v1/${file}`), 50, async (bad) => {
      const outcome = await verify(files, bad);
      checkOutcome(outcome);
      expect(outcome.status).not.toBe(0);
    });
  }
  await forAll(damagedBytes(stored(`v1/${scheme}.key`)), 40, async (bad) => {
    write('bad.key', bad);
    checkOutcome(await merkle('inspect bad.key'));
  });
});

test.each(['csv', 'tsv', 'json', 'jsonl', 'lines'])('a list as %s', async (format) => {
  const { merkle } = frozenWorkspace();
  const text =
    { json: '[{"a":"é","b":1},{"a":"x","b":[]}]', jsonl: '{"a":"é"}\n{"a":2}' }[format] ?? 'Title\na,b\n"é,",1\nx,2';
  const flags = format === 'lines' ? '' : ' --column 1';
  await forAll(damagedBytes(Buffer.from(text)), 150, async (bad) =>
    checkOutcome(await merkle(`commit - --format ${format}${flags}`, bad)),
  );
});
