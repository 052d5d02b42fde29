import { MerkleError } from '@x/hash';
import { isWhole } from '@x/hash/internal';
import { parseHex, quote } from '@x/hash/text';
import type { Codec } from '../schema/codec.js';

/** The two fields with which each of the toolkit's JSON files begins. */
export interface FileFormat {
  format: string;
  version: number;
}

/** A value from a JSON file. It knows its place, so that an error can name the field. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly place: string = '',
  ) {}

  get(key: string): Field {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.refuse('an object');
    const found = Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined;
    return new Field(found, this.file, this.place ? `${this.place}.${key}` : key);
  }

  optional(key: string): Field | undefined {
    const field = this.get(key);
    return field.value === undefined ? undefined : field;
  }

  /** Another value in this field's place, such as what it was converted to. */
  with(value: unknown): Field {
    return new Field(value, this.file, this.place);
  }

  items(): Field[] {
    if (!Array.isArray(this.value)) this.refuse('a list');
    return this.value.map((item, index) => new Field(item, this.file, `${this.place}[${index}]`));
  }

  text(): string {
    if (typeof this.value !== 'string' || /\p{Surrogate}/u.test(this.value)) this.refuse('text');
    return this.value;
  }

  count(): number {
    return isWhole(this.value, 0) ? this.value : this.refuse('a whole number');
  }

  bytes(): Uint8Array {
    return parseHex(this.value) ?? this.refuse('bytes in hex');
  }

  decode<Value>(codec: Codec<Value>): Value {
    if (this.value === undefined) this.refuse('an object');
    try {
      return codec.fromJSON(this.value);
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      // The codec names the field from its own top down.
      const { field: inner = '', reason } = error.details as { field?: string; reason?: string };
      const field = this.place + (this.place && /^[^[]/.test(inner) ? '.' : '') + inner;
      throw new MerkleError('bad-file', `In ${this.file}, ${field || 'the content'} ${reason ?? 'is not valid'}.`, {
        details: { ...error.details, file: this.file, field },
      });
    }
  }

  /** Names this field in any refusal of `reader`. */
  read<Value>(reader: (value: unknown) => Value): Value {
    try {
      return reader(this.value);
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      throw new MerkleError('bad-file', `In ${this.file}, ${this.place || 'the content'}: ${error.message}`, {
        details: { ...error.details, file: this.file, field: this.place },
      });
    }
  }

  oneOf<Choice extends string | number>(...choices: Choice[]): Choice {
    const found = choices.find((choice) => choice === this.value);
    return found ?? this.refuse(choices.map((choice) => JSON.stringify(choice)).join(' or '));
  }

  /** Which of these formats the object names. Any other format or version is refused. */
  formatAmong(...formats: FileFormat[]): FileFormat {
    const names = formats.map(({ format }) => format);
    const known = formats[names.indexOf(this.get('format').oneOf(...names))];
    this.get('version').oneOf(known.version);
    return known;
  }

  refuse(expected: string): never {
    const { value } = this;
    const scalar = typeof value === 'string' ? quote(value, 40) : Object(value) === value ? '' : String(value);
    const found = value === undefined ? ', but it is missing' : scalar && `, not ${scalar}`;
    throw new MerkleError('bad-file', `In ${this.file}, ${this.place || 'the content'} must be ${expected}${found}.`, {
      details: { file: this.file, field: this.place },
    });
  }
}
