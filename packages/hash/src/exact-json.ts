const BACKSLASH = 0x5c;

/** The place of the quote that closes the string at `start`, or the end. A pattern would take stack for each escape. */
export function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return text.length;
}

/** `JSON.parse`, but numbers stay the text that they were written as, so none is rounded. */
export function parseExactJson(text: string): unknown {
  // What follows relies on valid JSON, in which every string is closed.
  const parsed: unknown = JSON.parse(text);
  // Parsers in JavaScript that keep numbers exact take many times the memory of the built-in one.
  const quoteOrNumber = /"|-?\d[\d.eE+-]*/g;
  const pieces: string[] = [];
  let copied = 0;
  for (let token = quoteOrNumber.exec(text); token; token = quoteOrNumber.exec(text)) {
    if (token[0] === '"') {
      quoteOrNumber.lastIndex = endOfString(text, token.index) + 1;
    } else {
      pieces.push(text.slice(copied, token.index), token[0]);
      copied = quoteOrNumber.lastIndex;
    }
  }
  if (pieces.length === 0) return parsed;
  pieces.push(text.slice(copied));
  return JSON.parse(pieces.join('"'));
}
