import { buildPreset } from '../../presets/build.js';

export default buildPreset(['merkle'], { dts: false });
