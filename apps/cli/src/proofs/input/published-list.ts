// The list that a command proves from: with --head, the very one that was committed.
import { equalBytes, MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { parseHex } from '../../io/json-file.js';
import { counted } from '../../io/terminal.js';
import { type Commitment, checkRoot, flagsFor, readHeadFile } from '../head-file.js';
import { chooseSetup, type Setup } from '../schemes/setup.js';
import { type CommittedList, commitList } from './committed-list.js';
import { chooseInput, type InputOptions, isRegularFile } from './input.js';

export interface PublishedOptions extends InputOptions {
  head?: string;
}

/** Refuses, before the list is read, a scheme that cannot do what is asked. */
type SetupCheck = (setup: Setup) => void;

async function flagsOfHead({ setup, decimals }: Commitment, options: PublishedOptions): Promise<InputOptions> {
  const flags = { ...flagsFor(setup.names), decimals, ...options };
  const { names } = await chooseSetup(flags);
  const other = (['scheme', 'hash', 'valueSize', 'types', 'valueFormat'] as const).find(
    (name) => names[name] !== setup.names[name],
  );
  if (!other) return flags;
  const stated = `${options.head} has the ${other} ${setup.names[other] ?? 'text'}, but the flags say ${names[other] ?? 'text'}`;
  throw new MerkleError('bad-usage', `${stated}: leave out the flags that choose the scheme.`);
}

/** A tree's head does not say whether its values were written as text or in hex, so a file is read in both ways. */
function readingsOf(path: string, flags: InputOptions, { values, isSet }: Setup): InputOptions[] {
  const isSettled = values || isSet || flags.hex || flags.raw || flags.text || flags.chunk !== undefined;
  return isSettled || !isRegularFile(path)
    ? [flags]
    : [
        { ...flags, text: true },
        { ...flags, hex: true },
      ];
}

function mayBeHex({ values }: CommittedList): boolean {
  for (let index = 0; index < countOf(values); index++) {
    if (!parseHex(Buffer.from(valueAt(values, index)).toString())) return false;
  }
  return true;
}

function refuseOther({ name, head: found, setup }: CommittedList, { head }: Commitment, headPath: string): never {
  const sizes =
    found.size === head.size
      ? 'another root'
      : `another root, and ${counted(found.size ?? 0, 'value')} in place of ${head.size}`;
  const remedy = setup.hasSecret
    ? 'give the --secret that was made with this head'
    : `give the list that was committed, and the flags that read it, such as ${setup.takesSalt ? '--salt-file' : '--column or --raw'}`;
  throw new MerkleError('other-list', `${name} is not the list of ${headPath}. It has ${sizes}: ${remedy}.`);
}

export async function publishedList(
  path: string,
  options: PublishedOptions,
  check: SetupCheck,
): Promise<CommittedList> {
  async function read(flags: InputOptions, root?: Uint8Array): Promise<CommittedList> {
    const input = await chooseInput(path, flags);
    check(input.setup);
    return commitList(input, flags, { root });
  }
  if (options.head === undefined) return read(options);
  const published = await readHeadFile(options.head);
  checkRoot(published);
  const { root, size } = published.head;
  const failures: (CommittedList | MerkleError)[] = [];
  for (const flags of readingsOf(path, await flagsOfHead(published, options), published.setup)) {
    try {
      const list = await read(flags, root);
      if (equalBytes(list.head.root, root) && list.head.size === size) return list;
      list.destroy?.();
      failures.push(list);
      // Reading text as hex would only report each of its lines as bad.
      if (flags.text && !mayBeHex(list)) break;
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      failures.push(error);
    }
  }
  const other = failures.find((failure): failure is CommittedList => !(failure instanceof MerkleError));
  if (other) refuseOther(other, published, options.head);
  throw failures[0];
}
