// What the toolkit's other packages share for reading and writing its JSON files.
export { Field, type FileFormat } from './files/field.js';
export { checkJsonSize, type FileWords, fileText, jsonFilePieces, jsonPieces, parseJson } from './files/json.js';
export { type JsonMember, jsonMembers } from './files/stream.js';
