import { MerkleError } from '@x/hash';
import { checkOptions, holds } from '@x/hash/internal';
import type { BytesLike, Hex } from '../hex.js';
import { quote } from '../refusal.js';
import { standardHasher } from './leaves.js';
import { layeredShape, type Nodes } from './nodes.js';
import { checkFormat, type MerkleTreeData, type Parts, partsOfDump, partsOfRows } from './parts.js';
import { RowTree } from './row-tree.js';
import { verifyOne } from './verify.js';

export interface MurkyMerkleTreeData<Row, Node extends string = string> extends MerkleTreeData<Row, Node> {
  format: 'murky-v1';
  leafEncoding: string[];
}

/** What murky's script reads. Rows and their cells are numbered from "0". */
export interface MurkyInput {
  types: string[];
  count: number | string;
  values: Record<string, Record<string, unknown>>;
}

/** What murky's script writes for each row. */
export interface MurkyOutput<Row> {
  inputs: Row;
  proof: Hex[];
  root: Hex;
  leaf: Hex;
}

/** In the order of their numbers, which need not be that of the file. */
function numbered(map: unknown, count: number, what: string): unknown[] {
  const fields = Object(map);
  const size = Object.keys(fields).length;
  let missing = 0;
  while (Object.hasOwn(fields, missing)) missing++;
  if (size === count && missing === count) return Array.from({ length: count }, (_, at) => fields[at]);
  const found = missing < size ? `"${missing}" is missing` : `it has ${size}`;
  throw new MerkleError('invalid-data', `${what} must have ${quote(count)} items, numbered from "0", but ${found}.`);
}

/** The rows of murky's input file, which is checked against its `count` and its `types`. */
export function murkyRows(input: MurkyInput): unknown[][] {
  if (!Array.isArray(input?.types)) throw new MerkleError('invalid-data', "murky's input needs a list of types.");
  if (!/^\d+$/.test(`${input.count}`))
    throw new MerkleError('invalid-data', 'The field "count" must be a whole number.');
  const rows = numbered(input.values, Number(input.count), 'The field "values"');
  return rows.map((row, index) => numbered(row, input.types.length, `Row "${index}"`));
}

/**
 * The tree of murky, which Foundry projects use. A leaf is OpenZeppelin's, the leaves keep the order of the rows, and the
 * last node of an odd level is paired with zeros. `MerkleProof.verify` accepts its proofs.
 *
 * @example
 * const tree = MurkyMerkleTree.fromInput(JSON.parse(readFileSync('input.json', 'utf8')));
 * writeFileSync('output.json', JSON.stringify(tree.toOutput()));
 */
export class MurkyMerkleTree<Row extends readonly unknown[]> extends RowTree<Row> {
  protected readonly leafEncoding: readonly string[];

  protected constructor(parts: Parts<Row, Nodes>, leafEncoding: readonly string[]) {
    super(parts);
    this.leafEncoding = [...leafEncoding];
  }

  /** Like murky, it refuses a list of one row. It has no options, and throws for any. */
  static of<Row extends readonly unknown[]>(
    rows: readonly Row[],
    types: readonly string[],
    options?: Record<string, never>,
  ): MurkyMerkleTree<Row> {
    checkOptions(options, [], { strict: true });
    return new MurkyMerkleTree(partsOfRows(rows, standardHasher(types), layeredShape('zero'), false), types);
  }

  static fromInput(input: MurkyInput): MurkyMerkleTree<unknown[]> {
    return MurkyMerkleTree.of(murkyRows(input), input.types);
  }

  /** Checks every row and every node of what `dump` returned. */
  static load<Row extends readonly unknown[]>(data: MurkyMerkleTreeData<Row>): MurkyMerkleTree<Row> {
    checkFormat(data, 'murky-v1');
    const parts = partsOfDump(data, standardHasher(data.leafEncoding), layeredShape('zero'));
    return new MurkyMerkleTree(parts, data.leafEncoding);
  }

  static verify<Row extends readonly unknown[]>(
    root: BytesLike,
    types: readonly string[],
    leaf: Row,
    proof: readonly BytesLike[],
  ): boolean {
    return verifyOne(root, standardHasher(types).one, leaf, proof);
  }

  verify(leaf: number | Row, proof: readonly BytesLike[]): boolean {
    return holds(() =>
      verifyOne(this.root, this.parts.hasher.one, typeof leaf === 'number' ? this.rowAt(leaf) : leaf, proof),
    );
  }

  /** The content of murky's output file. */
  toOutput(): MurkyOutput<Row>[] {
    const { root } = this;
    return this.parts.values.map((inputs, at) => ({
      inputs,
      proof: this.getProof(at),
      root,
      leaf: this.leafHash(inputs),
    }));
  }

  dump(): MurkyMerkleTreeData<Row, Hex> {
    return { format: 'murky-v1', leafEncoding: [...this.leafEncoding], ...this.contents() };
  }
}
