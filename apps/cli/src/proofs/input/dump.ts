// An OpenZeppelin dump as the list. It names its own types and order, and its text is taken exactly.
import { SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import { rowEncoder } from '@x/ethereum/abi';
import { fromHex, MerkleError } from '@x/hash';
import { OpenZeppelinTree, standardLeaves } from '@x/tree/openzeppelin';
import type { Field } from '../../io/json-file.js';
import type { AbiNotation } from '../../lists/abi/notation.js';
import { type Batch, batchOf } from '../../lists/values/batch.js';
import { committedTo } from '../schemes/ethereum/openzeppelin.js';
import { chooseSetup, type SchemeOptions, type Setup } from '../schemes/setup.js';
import type { Committed } from '../schemes/structure.js';

export interface Dump {
  setup: Setup;
  values: Batch;
  committed: Committed;
}

function treeIndexIn(entry: Field): number {
  const field = entry.get('treeIndex');
  return (
    typeof field.value === 'string' && /^\d+$/.test(field.value) ? field.with(Number(field.value)) : field
  ).count();
}

/** The numbers of `file` are the text of their digits. */
export async function openDump(file: Field, name: string, options: SchemeOptions): Promise<Dump> {
  const isSimple = file.get('format').value === 'simple-v1';
  const leafEncoding = isSimple
    ? undefined
    : file
        .get('leafEncoding')
        .items()
        .map((type) => type.text());
  const chosen = { ...options, scheme: 'openzeppelin' };
  const setup = await chooseSetup({ ...chosen, types: leafEncoding?.join(), hex: isSimple });
  const hasKind = options.types !== undefined || options.hex;
  if (options.unsorted || (hasKind && (await chooseSetup(chosen)).names.types !== setup.names.types)) {
    const kind = isSimple ? 'ready leaves' : setup.names.types;
    const remedy = 'leave out --types, --hex and --unsorted';
    throw new MerkleError('bad-usage', `${name} is a dump of ${kind}, in an order of its own: ${remedy}.`);
  }
  const entries = file
    .get('values')
    .items()
    .map((entry) => ({
      value: entry.get('value').value,
      treeIndex: treeIndexIn(entry),
    }));
  try {
    (isSimple ? SimpleMerkleTree : StandardMerkleTree).load({ ...Object(file.value), values: entries });
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    throw new MerkleError('bad-file', `${name} is a damaged dump. ${error.message}`);
  }

  const encoder = isSimple ? undefined : rowEncoder((setup.notation as AbiNotation).columns, { lenient: true });
  const values = batchOf(entries.map(({ value }) => (encoder ? encoder.encode(value) : fromHex(`${value}`))));
  const order = new Uint32Array(entries.length);
  for (const [index, { treeIndex }] of entries.entries()) order[2 * entries.length - 2 - treeIndex] = index;
  const leaves = isSimple ? values : { data: standardLeaves(values), valueSize: 32 };
  return { setup, values, committed: committedTo(OpenZeppelinTree.arranged(leaves, { order })) };
}
