import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'files', 'node', 'postgres', 'witness']);
