import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'iota', 'node', 'files-node', 'postgres', 'iota/worker']);
