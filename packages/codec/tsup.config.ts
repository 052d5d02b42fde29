import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'files', 'frontier', 'kts', 'mss', 'signatures', 'tree']);
