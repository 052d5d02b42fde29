import { sha512 as noble512, sha512_256 as noble512_256 } from '@noble/hashes/sha2.js';
import { lazyNodeHash } from '../backends/choice.js';
import { defineBuiltIn, type Hash } from './hash.js';

export const sha512: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'sha512',
  size: 64,
  plain: () => noble512.create(),
  nodeHash: /* @__PURE__ */ lazyNodeHash('sha512'),
});

export const sha512_256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'sha512_256',
  size: 32,
  plain: () => noble512_256.create(),
  nodeHash: /* @__PURE__ */ lazyNodeHash('sha512-256'),
});
