// Git, editors and mail change the line ends of text, and a signature is of exact bytes.

export interface EarlierText {
  bytes: Uint8Array;
  /** How it differs from the text as it is now. */
  difference: string;
}

/** What this text may have been before its line ends were changed. Bytes that are not text have no such forms. */
export function* beforeLineEndsChanged(bytes: Uint8Array): Generator<EarlierText> {
  if (bytes.includes(0)) return;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const tried = new Set([text]);
  for (const [name, end] of Object.entries({ LF: '\n', 'CR LF': '\r\n' })) {
    const whole = text.replace(/\r?\n/g, end);
    const [last, turned] = whole.endsWith(end) ? ['no', whole.slice(0, -end.length)] : ['a', whole + end];
    const ends = whole === text ? '' : `${name} line ends and `;
    const forms = { [`${name} line ends`]: whole, [`${ends}${last} line end after the last line`]: turned };
    for (const [difference, form] of Object.entries(forms)) {
      if (!tried.has(form)) yield { bytes: Buffer.from(form, 'latin1'), difference };
      tried.add(form);
    }
  }
}
