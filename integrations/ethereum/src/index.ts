export { MerkleError } from '@x/hash';
