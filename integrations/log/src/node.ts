export { directoryStore } from './stores/directory.js';
