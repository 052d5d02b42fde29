// Ways to spoil each field of a head or a proof.
import { concat, flipped } from '../../../presets/testing.js';
import { EMPTY, ZEROS } from './model.js';

export const NOT_OBJECTS = [undefined, null, 0, 'proof', true, [], {}];

export const notCounts = (count) => [
  ...[-1, count + 0.5, count + 2 ** 53, Number.NaN, Number.POSITIVE_INFINITY],
  ...[String(count), BigInt(count), [count], null, undefined, Symbol('count'), Object.create(null)],
];

export function damagedBytes(bytes) {
  const others = [null, undefined, 7, Array.from(bytes), Uint16Array.from(bytes), { length: bytes.length }];
  if (bytes.length === 0) return [...others, '', flipped(ZEROS), new Uint8Array(31), new Uint8Array(64)];
  return [
    ...others,
    flipped(bytes),
    flipped(bytes, bytes.length - 1),
    bytes.subarray(1),
    bytes.subarray(0, -1),
    concat(bytes, Uint8Array.of(0)),
    concat(bytes, bytes),
    Buffer.from(bytes).toString('hex'),
    EMPTY,
  ];
}

export function damagedPaths(path) {
  const paths = [null, undefined, 'path', { ...path, length: path.length }];
  for (const surplus of [ZEROS, EMPTY, undefined, ...path.slice(-1)])
    paths.push([...path, surplus], [surplus, ...path]);
  for (const [at, node] of path.entries()) {
    paths.push(path.toSpliced(at, 1), ...damagedBytes(node).map((bad) => path.with(at, bad)));
    if (at > 0 && Buffer.compare(node, path[at - 1]) !== 0) paths.push(path.toSpliced(at - 1, 2, node, path[at - 1]));
  }
  if (path.length > 0) paths.push(new Array(path.length));
  return paths;
}

export const damagedHeads = ({ root, size }) => [
  ...NOT_OBJECTS,
  ...damagedBytes(root).map((bad) => ({ root: bad, size })),
  ...[0, ...notCounts(size)].map((bad) => ({ root, size: bad })),
];

/** The candidates that a verifier did not answer with exactly `false`. */
export const accepted = (candidates, verifier) => candidates.filter((candidate) => verifier(candidate) !== false);
