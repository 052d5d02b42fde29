import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'falcon', 'sqlite', 'keygen-worker']);
