// The contests that the manual shows, in a user's words.

export interface Published {
  work: string;
  backend: 'native' | 'WebAssembly' | 'JavaScript';
  suite: string;
  /** Finds the contest by its title. */
  title: RegExp;
  /** Ours is the contest's first contender, unless this names another. */
  ours?: string;
  /** How the names of a peer's usages begin. The fastest of them is shown. */
  peer?: string;
  /** What to say of a peer that does other work than we do. */
  note?: string;
}

const TREE = { work: 'A SHA-256 tree of 2^20 values', suite: 'tree-speed' };
const NATIVE_TREE = { ...TREE, backend: 'native', title: /^A tree .* SHA-256, .*native$/ } as const;
const WASM_TREE = { ...TREE, backend: 'WebAssembly', title: /^A tree .* SHA-256, .*WebAssembly$/ } as const;
const PROOFS = { work: 'Making and verifying 65,536 proofs', suite: 'small-work', peer: 'merkletreejs' };
const ROWS = { backend: 'WebAssembly', suite: 'ethereum' } as const;
const LMS_KEY = { work: 'An LMS key of 1,024 uses', suite: 'lms', note: 'as many hashes' };
const FALCON = { backend: 'JavaScript', peer: '@noble/post-quantum' } as const;
const LOG = { backend: 'native', suite: 'log' } as const;

export const PUBLISHED: Published[] = [
  { ...NATIVE_TREE, peer: 'merkletreejs' },
  { ...NATIVE_TREE, peer: '@chainsafe/hashtree' },
  { ...WASM_TREE, peer: 'merkletreejs' },
  { ...WASM_TREE, peer: '@chainsafe/as-sha256' },
  { ...PROOFS, backend: 'native', title: /^Every proof.*native$/ },
  { ...PROOFS, backend: 'WebAssembly', title: /^Every proof.*WebAssembly$/ },
  { ...ROWS, work: 'An airdrop of 65,536 rows', title: /^Standard/, peer: '@openzeppelin/merkle-tree' },
  { ...ROWS, work: '65,536 packed rows', title: /^Packed/, peer: 'merkletreejs' },
  {
    work: '`commit` of a million lines',
    backend: 'native',
    suite: 'command',
    title: /^A million lines/,
    peer: 'merkletreejs',
  },
  {
    work: '`commit --chunk 1024` of 512 MiB',
    backend: 'native',
    suite: 'command',
    title: /^512 MiB/,
    peer: 'openssl dgst',
    note: 'one hash',
  },
  { ...LMS_KEY, backend: 'native', title: /^An LMS key .*native$/, peer: '@chainsafe/hashtree' },
  { ...LMS_KEY, backend: 'WebAssembly', title: /^An LMS key .*WebAssembly$/, peer: '@noble/hashes' },
  { work: 'The default LMS key, on two threads', backend: 'native', suite: 'lms', title: /^The default LMS key/ },
  { work: 'Making 100 LMS signatures', backend: 'WebAssembly', suite: 'lms', title: /^An LMS signature/ },
  {
    work: 'Verifying 100 LMS signatures',
    backend: 'WebAssembly',
    suite: 'lms',
    title: /verified$/,
    peer: '@noble/hashes',
    note: 'as many hashes',
  },
  { ...FALCON, work: 'Making 6 Falcon keys', suite: 'falcon-keygen', title: /^6 Falcon/ },
  { ...FALCON, work: 'Making 100 Falcon signatures', suite: 'falcon-signatures', title: /^100 .* signatures/ },
  { ...FALCON, work: 'Verifying 1,000 Falcon signatures', suite: 'falcon-signatures', title: /^1000 .* verifications/ },
  {
    ...FALCON,
    work: 'An Algorand state proof, 50 times',
    backend: 'WebAssembly',
    suite: 'state-proof',
    title: /50 times$/,
    note: 'its signatures alone',
  },
  {
    work: 'A `PrivateSet` of 2,048 members',
    backend: 'native',
    suite: 'sets',
    title: /`PrivateSet` of 2,048/,
    peer: '@noble/curves',
  },
  {
    ...LOG,
    work: 'Appending a million entries to a log',
    title: /^Appending/,
    peer: 'writing and flushing',
    note: 'the same files',
  },
  {
    ...LOG,
    work: '20,000 entries with receipts, from 1,000 callers',
    title: /^Entries a second/,
    ours: 'folder, 1000 at once',
  },
];
