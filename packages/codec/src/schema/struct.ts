import {
  type Codec,
  codecOf,
  type InputOf,
  MAX_HEADER_SIZE,
  refuseSchema,
  type Schema,
  schemaOf,
  type ValueOf,
} from './codec.js';
import { quoteName, refuse, refuseType, within } from './fault.js';
import { MAP, type Reader } from './reader.js';
import { compareStrings, hasUtf8Form, maxStringSize, readString } from './scalars.js';

type AnyCodec = Codec<unknown, never>;
/** A codec alone if the field has its own name in msgpack, or else `[key, codec]`. */
type Keyed = AnyCodec | readonly [key: string, codec: AnyCodec];

export interface Optional<Field extends Keyed = Keyed> {
  optional: Field;
}

export type Fields = Record<string, Keyed | Optional>;

type CodecIn<Field> =
  Field extends Optional<infer Inner> ? CodecIn<Inner> : Field extends readonly [string, infer Inner] ? Inner : Field;
type OptionalNames<All> = { [Name in keyof All]: All[Name] extends Optional ? Name : never }[keyof All];
type Flat<Parts> = { [Name in keyof Parts]: Parts[Name] };
type Shape<All, Names extends PropertyKey> = Flat<Omit<All, Names> & Partial<Pick<All, Names & keyof All>>>;
export type StructValue<All> = Shape<
  { -readonly [Name in keyof All]: ValueOf<CodecIn<All[Name]>> },
  OptionalNames<All>
>;
export type StructInput<All> = Shape<
  { -readonly [Name in keyof All]: InputOf<CodecIn<All[Name]>> },
  OptionalNames<All>
>;

type Values = Record<string, unknown>;

interface Member {
  name: string;
  key: string;
  schema: Schema<unknown>;
  isOptional: boolean;
}

const MAX_KEY_LENGTH = 255;

/** A field that may be `undefined`. It is left out exactly then, and is written even when zero. */
export function optional<const Field extends Keyed>(field: Field): Optional<Field> {
  return { optional: field };
}

export function asObject(input: unknown): Values {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) refuseType('an object', input);
  return input as Values;
}

function checkKey(key: string): string {
  if (typeof key !== 'string' || !hasUtf8Form(key) || maxStringSize(key) > MAX_KEY_LENGTH) {
    refuseSchema('a key must be text of at most 83 characters');
  }
  return key;
}

function memberOf([name, field]: [string, Keyed | Optional]): Member {
  if (name in Object.prototype) refuseSchema(`every object has a ${quoteName(name)}, so give the field another name`);
  const keyed = (field as Optional | undefined)?.optional ?? field;
  const [key, codec] = Array.isArray(keyed) ? keyed : [name, keyed];
  return { name, key: checkKey(key), schema: schemaOf(codec), isOptional: keyed !== field };
}

function readNonZero<Value>(schema: Schema<Value>, reader: Reader): Value {
  const value = schema.read(reader);
  if (schema.isZero(value)) refuse('non-canonical', 'is zero, and so must be left out');
  return value;
}

function refuseField(name: string): never {
  refuse('unknown-field', `has the unknown field ${quoteName(name)}`);
}

/** The fields that the input holds, by name. `sorted` is in the order of the keys. */
function readFields(reader: Reader, sorted: Member[]): Values {
  const found: Values = {};
  let previous = -1;
  for (let left = Number(reader.header(MAP)); left > 0; left--) {
    const key = within('<key>', () => readString(reader, MAX_KEY_LENGTH));
    const rank = sorted.findIndex((member) => member.key === key);
    if (rank < 0) refuseField(key);
    const { name, schema, isOptional } = sorted[rank];
    found[name] = within(name, () => {
      if (rank <= previous) refuse('non-canonical', name in found ? 'is repeated' : 'is out of order');
      return isOptional ? schema.read(reader) : readNonZero(schema, reader);
    });
    previous = rank;
  }
  return found;
}

/** An object with known fields. In msgpack they are sorted by key, and those that are zero are left out. */
export function struct<const All extends Fields>(fields: All): Codec<StructValue<All>, StructInput<All>> {
  if (typeof fields !== 'object' || fields === null) refuseSchema('a struct needs an object of fields');
  const members = Object.entries(fields).map(memberOf);
  const sorted = members.toSorted((left, right) => compareStrings(left.key, right.key));
  const repeated = sorted.find(({ key }, at) => key === sorted[at + 1]?.key);
  if (repeated) refuseSchema(`two fields have the key ${quoteName(repeated.key)}`);

  function convert<Result>(
    source: Values,
    each: (schema: Schema<unknown>, field: unknown) => Result,
  ): Record<string, Result> {
    const result: Record<string, Result> = {};
    for (const { name, schema, isOptional } of members) {
      const field = source[name];
      if (!isOptional || field !== undefined) result[name] = within(name, () => each(schema, field));
    }
    return result;
  }
  const withZeros = (found: Values): Values => convert(found, (schema, field) => field ?? schema.zero());
  const written = (value: Values): Member[] =>
    sorted.filter(({ name, schema, isOptional }) => (isOptional ? name in value : !schema.isZero(value[name])));

  const described: Schema<Values> = {
    take: (input) => convert(asObject(input), (schema, field) => schema.take(field)),
    zero: () => withZeros({}),
    read: (reader) => withZeros(readFields(reader, sorted)),
    fromJSON(json) {
      for (const name of Object.keys(asObject(json))) if (!Object.hasOwn(fields, name)) refuseField(name);
      return convert(asObject(json), (schema, field) => schema.fromJSON(field));
    },
    isZero: (value) => written(value).length === 0,
    toWire: (value) => new Map(written(value).map(({ name, key, schema }) => [key, schema.toWire(value[name])])),
    toJSON: (value) => convert(value, (schema, field) => schema.toJSON(field)),
    maxSize: (value) =>
      written(value).reduce(
        (size, { name, key, schema }) => size + maxStringSize(key) + schema.maxSize(value[name]),
        MAX_HEADER_SIZE,
      ),
  };
  return codecOf(described as Schema<unknown> as Schema<StructValue<All>>);
}

/** A value that in msgpack, and only there, is the one field of a struct. */
export function wrapped<Value, Input>(key: string, codec: Codec<Value, Input>): Codec<Value, Input> {
  const inner = schemaOf(codec);
  checkKey(key);
  return codecOf<Value, Input>({
    ...inner,
    read(reader) {
      const count = reader.header(MAP);
      if (count === 0) return inner.zero();
      if (count !== 1) refuse('too-large', `has ${count} fields, but its only field is ${quoteName(key)}`);
      const found = within('<key>', () => readString(reader, MAX_KEY_LENGTH));
      return found === key ? readNonZero(inner, reader) : refuseField(found);
    },
    toWire: (value) => new Map(inner.isZero(value) ? [] : [[key, inner.toWire(value)]]),
    maxSize: (value) => 1 + maxStringSize(key) + inner.maxSize(value),
    asKey: undefined,
  });
}
