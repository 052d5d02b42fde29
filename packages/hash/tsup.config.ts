import { buildPreset } from '../../presets/build.js';
import { compileKernel } from '../../presets/kernels.js';
import { blake2sRounds } from './generators/blake2s.js';
import { keccakRounds } from './generators/keccak.js';
import { kerlBounds } from './generators/kerl.js';
import { sha256Rounds } from './generators/sha256.js';

await compileKernel('sha256', sha256Rounds());
await compileKernel('blake2s', blake2sRounds());
await compileKernel('keccak', keccakRounds());
await compileKernel('kerl', kerlBounds());
await compileKernel('sumhash');

export default buildPreset(
  ['index', 'merkle', 'threads', 'chains', 'kerl', 'internal', 'text', 'threads/worker', 'merkle/worker'],
  // The binaries are built apart, by `native/build.js`.
  { clean: ['!native/**'] },
);
