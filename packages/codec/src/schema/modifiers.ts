import { type Codec, codecOf, refuseSchema, schemaOf } from './codec.js';
import { refuse } from './fault.js';

/**
 * Adds a rule that every form enforces in both directions, also on a field that is left out as zero.
 * `requirement` finishes a sentence about the field, as in "must be even".
 */
export function refined<Value, Input>(
  codec: Codec<Value, Input>,
  holds: (value: Value) => boolean,
  requirement: string,
): Codec<Value, Input> {
  const inner = schemaOf(codec);
  if (typeof holds !== 'function' || typeof requirement !== 'string')
    refuseSchema('a rule needs a test and its wording');
  const checked = (value: Value): Value => (holds(value) ? value : refuse('invalid-value', requirement));
  const { asKey } = inner;
  return codecOf<Value, Input>({
    ...inner,
    take: (input) => checked(inner.take(input)),
    zero: () => checked(inner.zero()),
    read: (reader) => checked(inner.read(reader)),
    fromJSON: (json) => checked(inner.fromJSON(json)),
    asKey: asKey && { ...asKey, parse: (name) => checked(asKey.parse(name)) },
  });
}

// Go tells a nil slice from an empty one and writes each back as it came. Plain data has one empty value, so the
// rare ones that came spelled out are remembered here.
const spelledOut = /* @__PURE__ */ new WeakSet<object>();

/** Bytes or a collection that is written as nil when empty, as Go writes a missing element. */
export function nilWhenEmpty<Value extends object, Input>(codec: Codec<Value, Input>): Codec<Value, Input> {
  const inner = schemaOf(codec);
  return codecOf<Value, Input>({
    ...inner,
    take(input) {
      const value = inner.take(input);
      if (spelledOut.has(input as object)) spelledOut.add(value);
      return value;
    },
    read(reader) {
      if (reader.skipNil()) return inner.zero();
      const value = inner.read(reader);
      if (inner.isZero(value)) spelledOut.add(value);
      return value;
    },
    toWire: (value) => (inner.isZero(value) && !spelledOut.has(value) ? null : inner.toWire(value)),
  });
}
