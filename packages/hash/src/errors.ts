/** Misuse of any package of the toolkit. The `code` is stable; the message is for people. */
export class MerkleError extends Error {
  override readonly name = 'MerkleError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Names a wrong argument in a message. Text and objects are not quoted: they may be secret, or huge. */
export function describeValue(value: unknown): string {
  if (value === null || ['number', 'boolean', 'undefined'].includes(typeof value)) return String(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
