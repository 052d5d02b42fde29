import { buildPreset } from '../presets/build.js';

export default buildPreset(['main', 'child', 'falcon-seeds', 'merkletreejs-commit'], { dts: false });
