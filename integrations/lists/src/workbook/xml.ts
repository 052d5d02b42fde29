// A part of a workbook as a stream of XML elements. The parser expands no entity that a document defines.
import { SaxesParser } from 'saxes';
import { type Part, unpack } from './archive.js';

// The parser holds every open element, and all that follows the last tag, at up to 32 bytes for a character.
const MAX_DEPTH = 100;
const MAX_ATTRIBUTES = 1000;
const MAX_BYTES_BETWEEN_TAGS = 2 ** 22;
/** So few that a block's rows are gone before the garbage collector would move them. */
const BLOCK_BYTES = 2 ** 15;

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, as `c` for `x:c`. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent?: string): void;
  /** `text` is that of an element without children. */
  close?(name: string, text: string, parent?: string): void;
}

/** A quicker way to read an element that follows another of its name. */
export interface Shortcut {
  element: string;
  /** Returns the length of the element at `start`, or 0 if it has left it to the parser. */
  read(xml: string, start: number, visitor: Visitor, parent?: string): number;
}

export const isTrue = (value?: string): boolean => value === '1' || value === 'true';

/** With or without a byte-order mark, since XML begins with a character of ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Pauses after each block, so that the caller can pass on what its visitor has gathered. */
export async function* visitBlocks(part: Part, visitor: Visitor, shortcut?: Shortcut): AsyncIterable<void> {
  const { open, close } = visitor;
  const parser = new SaxesParser({ xmlns: false, position: false, fileName: part.filename });
  const names: string[] = [];
  let text = '';
  let attributeCount = 0;
  let bytesSinceTag = 0;
  const addText = (piece: string): void => {
    text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('attribute', () => {
    if (++attributeCount > MAX_ATTRIBUTES) parser.fail('too many attributes');
  });
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    open?.(name, tag.attributes, names.at(-1));
    // Or the parser would keep them until the element ends.
    tag.attributes = {};
    if (names.push(name) > MAX_DEPTH) parser.fail('elements are nested too deeply');
    text = '';
    attributeCount = bytesSinceTag = 0;
  });
  parser.on('closetag', () => {
    const name = names.pop() as string;
    close?.(name, text, names.at(-1));
  });

  function write(xml: string): void {
    const endTag = `</${shortcut?.element}>`;
    let at = 0;
    for (let found = xml.indexOf(endTag); shortcut && found >= 0; found = xml.indexOf(endTag, at)) {
      parser.write(xml.slice(at, found));
      const depth = names.length;
      parser.write(endTag);
      at = found + endTag.length;
      // In a comment or in CDATA, it has closed nothing.
      if (names.length === depth) continue;
      for (let length = 1; length > 0; at += length) length = shortcut.read(xml, at, visitor, names.at(-1));
    }
    parser.write(xml.slice(at));
  }

  let decoder: TextDecoder | undefined;
  function decode(block?: Uint8Array): string {
    try {
      return decoder?.decode(block, { stream: block !== undefined }) ?? '';
    } catch {
      throw new Error(`${part.filename} is not ${decoder?.encoding.toUpperCase()}`);
    }
  }
  for await (const block of unpack(part)) {
    decoder ??= new TextDecoder(encodingOf(block), { fatal: true });
    if (bytesSinceTag > MAX_BYTES_BETWEEN_TAGS) parser.fail('a text is longer than 4 MiB');
    bytesSinceTag += block.length;
    for (let at = 0; at < block.length; at += BLOCK_BYTES) yield write(decode(block.subarray(at, at + BLOCK_BYTES)));
  }
  parser.write(decode()).close();
}

/** A part that is missing has no elements. */
export async function visit(part: Part | undefined, visitor: Visitor, shortcut?: Shortcut): Promise<void> {
  if (part) for await (const _ of visitBlocks(part, visitor, shortcut));
}
