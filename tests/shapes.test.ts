// @x/codec declares the plain data of the other packages again. The compiler checks here that the two agree.
import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot, scratchFolder } from '../presets/testing.js';

/** By entry point: the types that have a codec of the same name. */
const SHAPES = {
  frontier: ['Head', 'AbsenceProof', 'SetProof'],
  'frontier/private': ['PrivateHead', 'PrivateProof'],
  kts: ['Schedule', 'PublicKey', 'Signature', 'Position'],
  'kts/iota': ['IotaPublicKey', 'IotaSignature'],
  mss: ['Verifier', 'Proof', 'Signature', 'Tree', 'SignerContext', 'KeyPair', 'KeyRoundPair', 'CommittablePublicKey'],
  tree: ['Head', 'Proof', 'BatchProof', 'ConsistencyProof', 'TreeData', 'RangeData'],
  'tree/openzeppelin': ['MultiProof'],
};

const aliasOf = (entry) => entry.replace('/', '_');

const PRELUDE = `
  import type { InputOf, ValueOf } from '@x/codec';
  // Stricter than assigning both ways, which lets an extra optional field through.
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  type Holds<Claim extends true> = Claim;`;

/** The claims that the compiler rejects, and any other error as it was printed. */
function rejected(claims) {
  const imports = Object.keys(SHAPES).flatMap((entry) => [
    `import type * as ${aliasOf(entry)} from '@x/${entry}';`,
    `import type * as ${aliasOf(entry)}Codecs from '@x/codec/${entry.split('/')[0]}';`,
  ]);
  const head = [...PRELUDE.split('\n'), ...imports];
  const folder = scratchFolder();
  symlinkSync(join(repoRoot, 'tests/node_modules'), join(folder, 'node_modules'), 'junction');
  const source = [...head, ...claims.map((claim, at) => `type Claim${at} = Holds<${claim}>;`)];
  writeFileSync(join(folder, 'shapes.mts'), source.join('\n'));
  const flags = '--noEmit --strict --skipLibCheck --target es2023 --module nodenext --pretty false'.split(' ');
  const tsc = join(repoRoot, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags, 'shapes.mts'], { cwd: folder, encoding: 'utf8' });
  const errors = stdout.split('\n').filter((line) => line.includes('error TS'));
  return errors.map((error) => claims[Number(/^shapes\.mts\((\d+),/.exec(error)?.[1]) - head.length - 1] ?? error);
}

test("each codec returns and takes exactly its package's type", () => {
  const claims = Object.entries(SHAPES).flatMap(([entry, types]) =>
    types.flatMap((type) => {
      const name = aliasOf(entry);
      const codec = `typeof ${name}Codecs.${type[0].toLowerCase()}${type.slice(1)}`;
      return [
        `Same<${name}.${type}, ${name}Codecs.${type}>`,
        `Same<${name}.${type}, ValueOf<${codec}>>`,
        `${name}.${type} extends InputOf<${codec}> ? true : false`,
      ];
    }),
  );
  // These show that the compiler ran and can tell types apart.
  const untrue = [
    'Same<tree.Proof, mssCodecs.Proof>',
    'Same<tree.Head, { root: Uint8Array; size: bigint }>',
    'Same<tree.Head, { root: Uint8Array; size: number; scheme?: string }>',
  ];
  expect(rejected([...claims, ...untrue])).toEqual(untrue);
});
