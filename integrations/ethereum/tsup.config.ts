import { buildPreset } from '../../presets/build.js';

const SUBPATHS = ['index', 'abi', 'trees'];

// ox is a devDependency, so the little that we use of it is copied in. That part imports @noble/hashes, which stays outside.
export default buildPreset([...SUBPATHS, 'abi/ox'], {
  dts: { entry: SUBPATHS.map((name) => `src/${name}.ts`) },
  // esbuild alone keeps ox's unused constants and imports.
  treeshake: { moduleSideEffects: false },
});
