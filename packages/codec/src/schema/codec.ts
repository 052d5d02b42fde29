import { MerkleError } from '@x/hash';
import { checkOptions, describeValue, isBytes, isNumeric, isWhole } from '@x/hash/internal';
import { refuse, refuseType, reporting } from './fault.js';
import { pack, type Wire } from './pack.js';
import { Reader } from './reader.js';

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

/** Every form of one type. It returns `Value` and takes `Input`, which is wider where there is a uint64. */
export interface Codec<Value, Input = Value> {
  marshal(value: Input): Uint8Array;
  /** Takes canonical msgpack and only that: what it accepts, `marshal` gives back byte for byte. */
  unmarshal(bytes: Uint8Array): Value;
  toJSON(value: Input): Json;
  fromJSON(json: unknown): Value;
  /** Never less than the length of `marshal(value)`. */
  maxSize(value: Input): number;
  /** Whether a struct would leave the value out. */
  isZero(value: Input): boolean;
}

export type ValueOf<Described> = Described extends { unmarshal(bytes: Uint8Array): infer Value } ? Value : never;
export type InputOf<Described> = Described extends { marshal(value: infer Input): Uint8Array } ? Input : never;

/** The description behind a codec. `take`, `zero`, `read` and `fromJSON` check; the rest trust what they are given. */
export interface Schema<Value> {
  /** A caller's value in its one form. Its bytes are not copied. */
  take(input: unknown): Value;
  /** What a field that is left out stands for. */
  zero(): Value;
  read(reader: Reader): Value;
  fromJSON(json: unknown): Value;
  isZero(value: Value): boolean;
  toWire(value: Value): Wire;
  toJSON(value: Value): Json;
  maxSize(value: Value): number;
  /** Only in types that can be a map's key. */
  asKey?: { compare(left: Value, right: Value): number; parse(name: string): Value };
}

/** The most bytes that the header of a string, bytes, an array or a map takes. */
export const MAX_HEADER_SIZE = 5;

const SCHEMA = /* @__PURE__ */ Symbol('schema');

export function refuseSchema(reason: string): never {
  throw new MerkleError('invalid-schema', `Cannot describe the type: ${reason}.`, { details: { reason } });
}

/** Checks a size or a limit in a description. */
export function sizeOption(name: string, size: number): number {
  if (!isWhole(size, 0)) refuseSchema(`${name} must be a whole number, not ${describeValue(size)}`);
  return size;
}

export interface Limit {
  /** The greatest length. If left out, it is the greatest that msgpack can write. */
  max?: number;
}

export function maxOf(limit: Limit = {}, greatest = 2 ** 32 - 1): number {
  checkOptions(limit, [{ name: 'max', fits: isNumeric, aliases: ['maximum', 'maxLength', 'maxSize', 'limit'] }]);
  const { max = greatest } = limit;
  return sizeOption('max', max);
}

export function schemaOf<Value, Input>(codec: Codec<Value, Input>): Schema<Value> {
  const schema = (codec as { [SCHEMA]?: Schema<Value> } | undefined)?.[SCHEMA];
  return schema ?? refuseSchema(`expected a codec made by this package, not ${describeValue(codec)}`);
}

function readWhole<Value>(schema: Schema<Value>, bytes: Uint8Array): Value {
  if (!isBytes(bytes)) refuseType('msgpack in a Uint8Array', bytes);
  const reader = new Reader(bytes);
  const value = schema.read(reader);
  if (reader.remaining > 0) refuse('non-canonical', `ends after ${reader.position} of the ${bytes.length} bytes`);
  return value;
}

export function codecOf<Value, Input = Value>(schema: Schema<Value>): Codec<Value, Input> {
  const take = (input: Input): Value => reporting('encode', () => schema.take(input));
  const codec: Codec<Value, Input> = {
    marshal(input) {
      const value = take(input);
      return pack(schema.toWire(value), schema.maxSize(value));
    },
    unmarshal: (bytes) => reporting('decode msgpack', () => readWhole(schema, bytes)),
    toJSON: (input) => schema.toJSON(take(input)),
    fromJSON: (json) => reporting('decode JSON', () => schema.fromJSON(json)),
    maxSize: (input) => schema.maxSize(take(input)),
    isZero: (input) => schema.isZero(take(input)),
  };
  return Object.assign(codec, { [SCHEMA]: schema });
}
