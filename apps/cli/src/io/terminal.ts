import { escapeControls } from '@x/hash/text';

export { escapeControls, quote } from '@x/hash/text';

/** What the libraries say to a program, and what that is for the command, where it is more than an option's name. */
const PHRASES = Object.entries({
  "`decimalMark: '.'`": '--decimal-mark point',
  "`decimalMark: ','`": '--decimal-mark comma',
  '`header: false`': '--no-header',
  '`salt`': '--salt-file',
  '`proveAbsent`': '"merkle absent"',
  '`proveAll`': '"merkle prove --all"',
  '`proveConsistency`': '"merkle prove --old-size N"',
  'decode it again, or pass its bytes': 'set the terminal to UTF-8, or use --index',
  'a head file, or `root` with `size`': '--head FILE, or --root HEX with --size N',
  'a root: give its head file': 'a root: give --head FILE',
  'check it against its earlier head with verifyConsistency': 'give its earlier head with --old-head',
  'proveAll would show': '--all would show',
  'their count: use prove': 'their count: use --value',
  'the options say': 'the flags say',
  'the options that': 'the flags that',
});

/** Users' text is in double quotes, and is passed over. */
const QUOTED = /("(?:[^"\\]|\\.)*")/;
/** The options that are flags too. Other names in backticks, such as the fields of a dump, stay as they are. */
const FLAGS = [
  'scheme|hash|types|valueSize|hex|raw|text|chunk|foldCase|unsorted|sortLeaves|decimals|decimalMark|secret|capacity',
  'format|encoding|column|delimiter|header|skip|sheet|at|numberRows',
  'head|root|size|value|index|expect|file|oldHead|oldSize|to|maxPending',
  'origin|policy|maxAge|ifSize|dropWitnesses|witnessTimeout',
];
const OPTIONS = new RegExp(`\`((?:${FLAGS.join('|')})(?:: [^\`]+)?)\``, 'g');

function flagsOf(options: string): string {
  const flags = options.split(/, (?=[a-z]\w*: )/).map((option) => {
    const [, name, value = 'true'] = /^(\w+)(?:: (.+))?$/.exec(option) ?? [];
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === 'true' ? flag : `${flag} ${value.replace(/^\['?|'?\]$|^'|'$/g, '').replace(/'?, '?/g, ',')}`;
  });
  return flags.join(' ');
}

/** A library's message names options, as in `types: ['address']`. Ours name flags, as in --types address. */
export function asFlags(message: string): string {
  function reword(part: string): string {
    const phrased = PHRASES.reduce((text, [phrase, ours]) => text.replaceAll(phrase, ours), part);
    return phrased.replace(OPTIONS, (_, options) => flagsOf(options));
  }
  return message
    .split(QUOTED)
    .map((part, at) => (at % 2 === 0 ? reword(part) : part))
    .join('');
}

/** Writes one line to standard error. */
export function complain(message: string): void {
  process.stderr.write(`merkle: ${escapeControls(asFlags(message).trim().replaceAll('\n', ' '))}\n`);
}

export function warn({ message }: { message: string }): void {
  complain(`Warning: ${message}`);
}

export type Facts = Record<string, string | number | bigint | boolean>;

/** Names and values, in two columns. */
export function factLines(facts: Facts): string[] {
  const width = Math.max(...Object.keys(facts).map((name) => name.length));
  return Object.entries(facts).map(([name, value]) => escapeControls(`${name.padEnd(width)}  ${value}`));
}
