import { buildPreset } from '../../presets/build.js';
import { fewerChunks } from '../../presets/chunks.js';

// Whoever loads the package chooses the build of csv-parse, by `imports` in package.json.
export default buildPreset(['index', 'node', 'internal-node'], { external: ['#csv-parse'], plugins: [fewerChunks] });
