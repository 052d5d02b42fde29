// All that we use of ox, which the build copies in. As an entry of the build it gets a file of its own, which a bundler
// can then leave out of a page that encodes nothing.
export { decode, encode, from as parseParameters } from 'ox/AbiParameters';
