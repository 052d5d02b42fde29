// Each program runs on @openzeppelin/merkle-tree and on this package, and must come to the same.
import * as theirs from '@openzeppelin/merkle-tree';
import * as ours from '@x/ethereum';
import { expect, test } from 'vitest';
import { range, seededBytes, unhex } from '../../../../presets/testing.js';
import { airdrop, joinedHash, taggedHash as nodeHash, TYPES, word } from '../rows.js';

const runOnBoth = (program) => expect(program(ours)).toStrictEqual(program(theirs));
const viaJson = (data) => JSON.parse(JSON.stringify(data));
const textRows = (count) => airdrop(count).map(([address, amount]) => [address, `${amount}`]);

function outcome(run) {
  try {
    return run();
  } catch {
    return 'throws';
  }
}

const kinds = [
  {
    name: 'standard',
    values: textRows,
    of: ({ StandardMerkleTree }, rows, options) => StandardMerkleTree.of(rows, TYPES, options),
    load: ({ StandardMerkleTree }, dump) => StandardMerkleTree.load(dump),
    verify: ({ StandardMerkleTree }, root, row, proof) => StandardMerkleTree.verify(root, TYPES, row, proof),
    verifyMany: ({ StandardMerkleTree }, root, proof) => StandardMerkleTree.verifyMultiProof(root, TYPES, proof),
  },
  ...[undefined, nodeHash].map((nodeHash) => ({
    name: nodeHash ? 'simple, with a nodeHash' : 'simple',
    values: (count) => range(count).map(word),
    of: ({ SimpleMerkleTree }, leaves, options) => SimpleMerkleTree.of(leaves, { ...options, nodeHash }),
    load: ({ SimpleMerkleTree }, dump) => SimpleMerkleTree.load(dump, nodeHash),
    verify: ({ SimpleMerkleTree }, root, leaf, proof) => SimpleMerkleTree.verify(root, leaf, proof, nodeHash),
    verifyMany: ({ SimpleMerkleTree }, root, proof) => SimpleMerkleTree.verifyMultiProof(root, proof, nodeHash),
  })),
];

function useEveryMethod(library, kind, tree, stranger) {
  const { root, length } = tree;
  const values = [...tree.entries()].map(([, value]) => value);
  const subsets = [
    [],
    [length - 1],
    range(length),
    range(length)
      .filter((index) => index % 3 !== 1)
      .reverse(),
  ];
  return {
    root,
    entries: [...tree.entries()],
    at: [0, -1, length, -length - 1, 0.5].map((index) => tree.at(index)),
    json: JSON.stringify(tree.dump()),
    drawing: tree.render(),
    valid: tree.validate(),
    hashes: [...values, stranger].map(tree.leafHash),
    proofs: values.map((value, index) => {
      const proof = tree.getProof(index);
      const verdicts = [
        tree.verify(index, proof),
        tree.verify(stranger, proof),
        kind.verify(library, root, value, proof),
      ];
      return [proof, tree.getProof(value), tree.leafLookup(value), verdicts];
    }),
    multiProofs: subsets.map((indices) => {
      const proof = tree.getMultiProof(indices);
      const byValue = outcome(() => tree.getMultiProof(indices.map((index) => values[index])));
      const forged = { ...proof, leaves: proof.leaves.map((leaf, at) => (at === 0 ? stranger : leaf)) };
      return [
        proof,
        byValue,
        tree.verifyMultiProof(proof),
        tree.verifyMultiProof(forged),
        kind.verifyMany(library, root, proof),
      ];
    }),
    byIndex: tree.verifyMultiProof({ ...tree.getMultiProof([0]), leaves: [0] }),
  };
}

test.each(kinds)('every method of a $name tree', (kind) => {
  for (const size of [1, 2, 3, 4, 5, 6, 7, 8, 13]) {
    const [stranger, ...values] = kind.values(size + 1);
    if (size === 6) values[4] = values[1];
    for (const options of [undefined, { sortLeaves: false }]) {
      runOnBoth((library) => useEveryMethod(library, kind, kind.of(library, values, options), stranger));
    }
  }
});

test.each(kinds)('each loads the dump of a $name tree that the other wrote', (kind) => {
  const [stranger, ...values] = kind.values(8);
  for (const sortLeaves of [true, false]) {
    runOnBoth((library) => {
      const dump = viaJson(kind.of(library === ours ? theirs : ours, values, { sortLeaves }).dump());
      return useEveryMethod(library, kind, kind.load(library, dump), stranger);
    });
  }
});

test('ignores the options of other libraries', () => {
  runOnBoth(({ StandardMerkleTree }) => StandardMerkleTree.of(textRows(5), TYPES, { sort: false }).dump());
});

test('more rows than are hashed at once', () => {
  const rows = range(2100).map((index) => [index]);
  runOnBoth(({ StandardMerkleTree }) => StandardMerkleTree.of(rows, ['uint16']).dump());
});

const [[ADDRESS]] = airdrop(1);
const HEX = ['0x', '0X', '0x1', '0x0102', '0XAB', 'abcd', '0xzz', ' 0x01', '0x01 ', '0x01\n', word(1), `${word(1)}00`];
const ADDRESSES = [ADDRESS, ADDRESS.toLowerCase(), `0x${'aB'.repeat(20)}`, ADDRESS.slice(2)];
const BYTES = [new Uint8Array(0), seededBytes(2), Buffer.from(seededBytes(20)), seededBytes(24), seededBytes(33)];
const NUMBERS = [
  0,
  -0,
  1,
  -1,
  127,
  128,
  -128,
  -129,
  255,
  256,
  1.5,
  1e18,
  1e30,
  Number.NaN,
  2n ** 256n - 1n,
  2n ** 256n,
];
const DIGITS = ['', ' ', '7', ' 7 ', '007', '+7', '-7', '255', '256', '1e3', '1.0', '0b11', '0o17', '1_0', '1234567x'];
const LONG_DIGITS = [`${2n ** 256n - 1n}`, `${2n ** 256n}`, `${'0'.repeat(200)}9`, '1234567 '];
const OTHERS = [true, false, 'true', 'false', 'TRUE', ' e\u0301 ', '\ud800', '😀', null, undefined, {}];
const LISTS = [[], [1, '2'], [1, 2, 3], [[1], 'a'], { address: ADDRESS, selector: '0x01020304' }];
const SCALARS = [...HEX, ...ADDRESSES, ...BYTES, ...NUMBERS, ...DIGITS, ...LONG_DIGITS, ...OTHERS];

test.each(['address', 'bool', 'string', 'bytes', 'bytes2', 'bytes32', 'uint8', 'int8', 'uint', 'int256', 'function'])(
  'takes and refuses the same values as a %s',
  (type) => {
    for (const value of [...SCALARS, ...LISTS]) {
      runOnBoth(({ StandardMerkleTree }) => [value, outcome(() => StandardMerkleTree.of([[value]], [type]).dump())]);
    }
  },
);

test.each(['uint8[]', 'uint8[2]', '(uint8[], string)', 'uint7', 'bytes33', 'uint8,uint8', 'adress', ''])(
  'takes and refuses the same lists as "%s"',
  (type) => {
    for (const value of [...LISTS.slice(0, -1), ...BYTES, 1, null]) {
      runOnBoth(({ StandardMerkleTree }) => [value, outcome(() => StandardMerkleTree.of([[value]], [type]).root)]);
    }
  },
);

test('takes and refuses the same simple leaves', () => {
  for (const leaf of SCALARS) {
    runOnBoth(({ SimpleMerkleTree }) => [leaf, outcome(() => SimpleMerkleTree.of([leaf, word(2)]).root)]);
  }
  runOnBoth(({ SimpleMerkleTree }) => SimpleMerkleTree.of([seededBytes(32), '0xABCD']).dump());
});

test('takes a root and a proof as bytes, as numbers, and without 0x', () => {
  const forms = [(node) => node.slice(2), (node) => unhex(node.slice(2)), (node) => [...unhex(node.slice(2))]];
  runOnBoth(({ SimpleMerkleTree }) => {
    const tree = SimpleMerkleTree.of(range(5).map(word));
    return forms.map((form) => SimpleMerkleTree.verify(form(tree.root), word(3), tree.getProof(3).map(form)));
  });
});

test('passes the two nodes to a nodeHash in the same order', () => {
  runOnBoth(({ SimpleMerkleTree }) => {
    const tree = SimpleMerkleTree.of(range(5).map(word), { nodeHash: (left, right) => joinedHash(left, right) });
    return [tree.dump(), range(5).map((index) => outcome(() => tree.getProof(index)))];
  });
});

const simple = ({ SimpleMerkleTree }, options) => SimpleMerkleTree.of(range(3).map(word), options);

test.each([
  ['no rows', ({ StandardMerkleTree }) => StandardMerkleTree.of([], TYPES)],
  ['a stranger', (library) => simple(library).getProof(word(9))],
  ['an index past the end', (library) => simple(library).getProof(3)],
  ['a negative index', (library) => simple(library).getMultiProof([-1])],
  ['a repeated index', (library) => simple(library).getMultiProof([1, word(1)])],
  ['another format', (library) => library.StandardMerkleTree.load(simple(library).dump())],
  ['a missing nodeHash', (library) => library.SimpleMerkleTree.load(simple(library, { nodeHash }).dump())],
  ['a needless nodeHash', (library) => library.SimpleMerkleTree.load(simple(library).dump(), nodeHash)],
  ['another nodeHash', (library) => library.SimpleMerkleTree.load(simple(library, { nodeHash }).dump(), joinedHash)],
  [
    'a row that was changed later',
    ({ StandardMerkleTree }) => {
      const rows = textRows(3);
      const tree = StandardMerkleTree.of(rows, TYPES);
      rows[1][1] = '1';
      tree.getProof(1);
    },
  ],
])('the error for %s begins with the same words', (_, program) => {
  const [ourMessage, theirMessage] = [ours, theirs].map((library) => {
    try {
      program(library);
    } catch (error) {
      return error.message;
    }
    return expect.unreachable();
  });
  expect(ourMessage.slice(0, theirMessage.length)).toBe(theirMessage);
});
