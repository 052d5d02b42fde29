import { buildPreset } from '../../presets/build.js';

export default buildPreset([
  'index',
  'iota',
  'lms',
  'node',
  'files-node',
  'postgres',
  'iota/worker',
  'lms/worker',
  'iota/start-in-browser',
  'lms/start-in-browser',
]);
