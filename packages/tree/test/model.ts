// Every scheme written out plainly, by recursion and on Node's own hashes, to judge the library by.
import { createHash } from 'node:crypto';
import { blake2s256, setBackend, sha512_256 } from '@x/hash';
import { algorand, algorandVector, bitcoin, caesar, guildOfWeavers, merkletreejs, rfc6962 } from '@x/tree';
import { afterAll, beforeAll, describe } from 'vitest';
import { range, seededBytes, suiteBackend, utf8 } from '../../../presets/testing.js';

const hasher =
  (name) =>
  (...parts) =>
    new Uint8Array(parts.reduce((hash, part) => hash.update(part), createHash(name)).digest());
export const h = hasher('sha256');
const h512_256 = hasher('sha512-256');
export const EMPTY = new Uint8Array(0);
export const ZEROS = new Uint8Array(32);

export const mixedValues = (count) => range(count).map((index) => seededBytes(1 + ((index * 37 + 9) % 140), index));
export const fixedValues = (count, size = 32) => range(count).map((index) => seededBytes(size, index));

const guild = (title, scheme, node, valueSize) => ({
  title,
  scheme,
  least: 2,
  values: (count) => fixedValues(count, valueSize),
  leaf: (value) => value,
  node,
  padding: ZEROS,
});

export const models = [
  {
    title: 'rfc6962',
    scheme: rfc6962(),
    least: 0,
    leaf: (value) => h(Uint8Array.of(0), value),
    node: (left, right) => (right ? h(Uint8Array.of(1), left, right) : left),
    emptyRoot: h(),
  },
  { title: 'caesar', scheme: caesar(), least: 1, leaf: h, node: h, padding: h(utf8('0')) },
  guild('guildOfWeavers', guildOfWeavers(), h, 32),
  guild('guildOfWeavers, 20 bytes', guildOfWeavers(blake2s256, { valueSize: 20 }), hasher('blake2s256'), 20),
  {
    title: 'algorand',
    scheme: algorand(sha512_256),
    least: 0,
    leaf: h512_256,
    node: (left, right) => h512_256(utf8('MA'), left, right ?? ZEROS),
    missing: EMPTY,
    emptyRoot: EMPTY,
  },
  {
    title: 'algorandVector',
    scheme: algorandVector(sha512_256),
    least: 0,
    leaf: h512_256,
    node: (left, right) => h512_256(utf8('MA'), left, right),
    padding: h512_256(utf8('MB')),
    reversed: true,
  },
  {
    title: 'bitcoin',
    scheme: bitcoin(),
    least: 1,
    values: fixedValues,
    leaf: (value) => value,
    node: (left, right) => h(h(left, right ?? left)),
    duplicates: true,
  },
].map((model) => ({ values: mixedValues, ...model }));

const ready = (sortPairs, order) => ({
  title: `merkletreejs, sortPairs ${sortPairs}`,
  scheme: merkletreejs(undefined, { sortPairs }),
  least: 1,
  values: fixedValues,
  leaf: (value) => value,
  node: (left, right) => (right ? h(...order([left, right])) : left),
});

/** With the schemes that `models` leaves out, since a verifier of sorted pairs does not refuse all that others do. */
export const allModels = [...models, ready(false, (pair) => pair), ready(true, (pair) => pair.sort(Buffer.compare))];

export function modelTree(model, values) {
  let depth = 0;
  while (2 ** depth < values.length) depth++;
  const levels = range(depth);
  const positionOf = (index) =>
    model.reversed ? levels.reduce((bits, bit) => 2 * bits + ((index >> bit) & 1), 0) : index;
  const known = range(depth + 1).map(() => new Map());
  for (const [index, value] of values.entries()) known[0].set(positionOf(index), model.leaf(value));

  /** `undefined` where the tree has no node. */
  function node(level, position) {
    if (known[level].has(position)) return known[level].get(position);
    if (level === 0) return model.padding;
    const left = node(level - 1, 2 * position);
    known[level].set(position, left && model.node(left, node(level - 1, 2 * position + 1)));
    return known[level].get(position);
  }

  function path(indices) {
    return levels.flatMap((level) => {
      const above = new Set(indices.map((index) => positionOf(index) >> level));
      const siblings = [...above].map((position) => position ^ 1).filter((position) => !above.has(position));
      const standIn = (position) => (model.duplicates ? node(level, position ^ 1) : (model.missing ?? []));
      return siblings.sort((a, b) => a - b).flatMap((position) => node(level, position) ?? standIn(position));
    });
  }

  return { depth, positionOf, node, path, root: node(depth, 0) ?? model.emptyRoot };
}

export const rfcRoot = (values) => modelTree(models[0], values).root;

/** SUBPROOF of RFC 6962, section 2.1.2. */
export function consistencyPath(oldSize, values, isOldTree = true) {
  if (oldSize === values.length) return isOldTree ? [] : [rfcRoot(values)];
  let split = 1;
  while (2 * split < values.length) split *= 2;
  const [left, right] = [values.slice(0, split), values.slice(split)];
  return oldSize <= split
    ? [...consistencyPath(oldSize, left, isOldTree), rfcRoot(right)]
    : [...consistencyPath(oldSize - split, right, false), rfcRoot(left)];
}

export function onEachBackend(define) {
  describe.each(['auto', 'wasm', 'js'])('%s back end', (backend) => {
    beforeAll(() => setBackend(backend));
    afterAll(() => setBackend(suiteBackend));
    define();
  });
}
