import { type Codec, codecOf, type Limit, MAX_HEADER_SIZE, maxOf, refuseSchema, schemaOf } from './codec.js';
import { checkLimit, quoteName, refuse, refuseType, within } from './fault.js';
import { ARRAY, MAP } from './reader.js';
import { asObject } from './struct.js';

/** A list of up to `max` elements. Elements that are zero are kept. */
export function array<Value, Input>(element: Codec<Value, Input>, limit?: Limit): Codec<Value[], readonly Input[]> {
  const schema = schemaOf(element);
  const max = maxOf(limit);
  // It grows as elements turn up, and so never to a length that is only claimed.
  const collect = (count: number, make: (index: number) => Value): Value[] => {
    const values: Value[] = [];
    for (let index = 0; index < count; index++) values.push(within(index, () => make(index)));
    return values;
  };
  const convert = (input: unknown, each: (item: unknown) => Value): Value[] => {
    if (!Array.isArray(input)) refuseType('an array', input);
    checkLimit(input.length, max, 'elements');
    return collect(input.length, (index) => each(input[index]));
  };
  return codecOf<Value[], readonly Input[]>({
    take: (input) => convert(input, schema.take),
    zero: () => [],
    read: (reader) => collect(reader.length(ARRAY, max, 'elements'), () => schema.read(reader)),
    fromJSON: (json) => convert(json, schema.fromJSON),
    isZero: (values) => values.length === 0,
    toWire: (values) => values.map((value) => schema.toWire(value)),
    toJSON: (values) => values.map((value) => schema.toJSON(value)),
    maxSize: (values) => values.reduce((size: number, value) => size + schema.maxSize(value), MAX_HEADER_SIZE),
  });
}

/** A `Map` of up to `max` entries, with integers or strings for keys. It is sorted by key, and an object in JSON. */
export function map<Key extends bigint | number | string, KeyInput, Value, Input>(
  key: Codec<Key, KeyInput>,
  value: Codec<Value, Input>,
  limit?: Limit,
): Codec<Map<Key, Value>, ReadonlyMap<KeyInput, Input>> {
  const keys = schemaOf(key);
  const values = schemaOf(value);
  const max = maxOf(limit);
  const { compare, parse } = keys.asKey ?? refuseSchema("a map's keys must be integers or strings");
  const stepOf = (name: Key): string => (typeof name === 'string' ? quoteName(name) : String(name));

  function convert<Name>(
    entries: [Name, unknown][],
    toKey: (name: Name) => Key,
    toValue: (item: unknown) => Value,
  ): Map<Key, Value> {
    checkLimit(entries.length, max, 'entries');
    const pairs = entries.map(([name, item]): [Key, Value] => {
      const converted = within('<key>', () => toKey(name));
      return [converted, within(stepOf(converted), () => toValue(item))];
    });
    const sorted = new Map(pairs.sort(([left], [right]) => compare(left, right)));
    if (sorted.size < pairs.length) refuse('invalid-value', 'has a key twice, once as a number and once as a bigint');
    return sorted;
  }

  return codecOf<Map<Key, Value>, ReadonlyMap<KeyInput, Input>>({
    take(input) {
      // Unlike `instanceof`, this knows a Map from another realm.
      if (Object.prototype.toString.call(input) !== '[object Map]') refuseType('a Map', input);
      return convert([...(input as Map<unknown, unknown>)], keys.take, values.take);
    },
    zero: () => new Map(),
    read(reader) {
      const entries = new Map<Key, Value>();
      let previous: Key | undefined;
      for (let left = reader.length(MAP, max, 'entries'); left > 0; left--) {
        const name = within('<key>', () => keys.read(reader));
        within(stepOf(name), () => {
          if (previous !== undefined && compare(previous, name) >= 0) {
            refuse('non-canonical', entries.has(name) ? 'is repeated' : 'is out of order');
          }
          entries.set(name, values.read(reader));
        });
        previous = name;
      }
      return entries;
    },
    fromJSON: (json) => convert(Object.entries(asObject(json)), parse, values.fromJSON),
    isZero: (entries) => entries.size === 0,
    toWire: (entries) => new Map([...entries].map(([name, item]) => [keys.toWire(name), values.toWire(item)])),
    toJSON: (entries) => Object.fromEntries([...entries].map(([name, item]) => [String(name), values.toJSON(item)])),
    maxSize: (entries) =>
      [...entries].reduce((size, [name, item]) => size + keys.maxSize(name) + values.maxSize(item), MAX_HEADER_SIZE),
  });
}
