// The libraries name options, and the command's user must read flags.
import { expect, test } from 'vitest';
import { asFlags } from '../../src/io/terminal.js';
import { workspace } from '../harness.js';

const A = `0x${'1'.repeat(40)}`;
const AIRDROP = '--scheme openzeppelin --types address,uint256';

test.each([
  ['f.csv', 'name\na\nb', 2, 'say which, with --header or --no-header. --skip leaves out a title.'],
  ['f.csv --header', 'Our guests\nname\nann', 0, 'If it is the header, use --skip 1 --header.'],
  ['f.csv', 'Members\nemail\na@x', 0, 'Say so with --skip and --header, or use --no-header.'],
  ['f.csv', '1,2', 2, 'choose with --column, take each line whole with --format lines, or see --types.'],
  ['f.csv --column a', 'a,b\n1,2\n3', 2, 'or see --delimiter, --skip and --format lines.'],
  ['f', '0xab', 0, 'Use --hex for bytes, or --text if that is meant.'],
  ['f', '[\n"a"\n]', 0, 'Use --format json, jsonl or lines.'],
  ['f', 'a\0', 2, 'use --encoding utf-16le for such text, or --chunk for a binary file.'],
  ['f --sheet 1', 'a', 2, '--sheet does not apply to lines of text.'],
  ['f --scheme openzeppelin', 'a', 2, 'as in --types address,uint256, or --hex for ready leaves.'],
  [
    'f.json',
    '{"result": {"tx": ["a"]}}',
    2,
    'with --at result.tx. If the keys begin the rows, begin with --column key.',
  ],
  ['f.json', '{"my `at`": ["a"]}', 2, 'choose it with --at "my `at`".'],
  [`f ${AIRDROP} --decimals 3`, `${A},1.250`, 0, 'Say so with --decimal-mark point, or use --decimal-mark comma.'],
  [
    `f ${AIRDROP} --decimal-mark comma`,
    `${A},1`,
    2,
    '--decimal-mark does not apply to amounts in base units: give --decimals too.',
  ],
  [
    'f --scheme openzeppelin --types uint8,address,uint8',
    `amount,address,index\n5,${A},1`,
    0,
    'Use --column 3,2,1 to follow',
  ],
])('commit %s of %j', async (args, content, status, words) => {
  const result = await workspace({ [args.split(' ')[0]]: content }).merkle(`commit ${args}`);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^merkle: .*\n$/) });
  expect(result.stderr).toContain(words);
});

test('warnings come first, then each bad row, and then their count', async () => {
  const { stderr } = await workspace({ f: `who,sum\n0x12,1\n${A},2\n${A},x` }).merkle(`commit f ${AIRDROP}`);
  expect(stderr).toMatch(
    /^merkle: Warning: line 1 .*\nmerkle: Line 2 .*\nmerkle: Line 4 .*\nmerkle: f has 2 bad rows.\n$/,
  );
});

test('a name that is no flag keeps its backticks', () => {
  expect(asFlags('needs a `tree` and `values`, or `value`')).toBe('needs a `tree` and `values`, or --value');
});
