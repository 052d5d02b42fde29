const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** `JSON.parse`, but numbers stay the text that they were written as, so none is rounded. */
export function parseExactJson(text: string): unknown {
  // Only in valid JSON does the pattern find every string whole, and in one pass.
  const parsed: unknown = JSON.parse(text);
  // Parsers in JavaScript that keep numbers exact take many times the memory of the built-in one.
  const quoted = text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`));
  return quoted.length === text.length ? parsed : JSON.parse(quoted);
}
