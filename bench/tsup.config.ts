import { buildPreset } from '../presets/build.js';

export default buildPreset(['main', 'child'], { dts: false });
