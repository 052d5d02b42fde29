export { type AppendListOptions, appendList } from './node/append-list.js';
export { type Followed, type FollowOptions, followLog } from './node/follow.js';
export { checkKeyOutside, createKeyFile } from './node/key-file.js';
export { type ListenOptions, type LogServer, type ServeOptions, serveHandler, serveLog } from './node/server.js';
export { createWitnessKeyFile, type ServeWitnessOptions, serveWitness, type WitnessServer } from './node/witness.js';
export { directoryStore } from './stores/directory.js';
