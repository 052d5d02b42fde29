import { buildPreset } from '../../presets/build.js';

// tsup would bundle an optional dependency.
export default buildPreset(['merkle'], { dts: false, external: ['libsql', 'pg'] });
