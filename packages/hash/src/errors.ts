/** Misuse of any package of the toolkit. The `code` is stable; the message is for people. */
export class MerkleError extends Error {
  override readonly name = 'MerkleError';
  readonly code: string;
  /** The facts that a caller might act on, such as an index or a line, so that nobody has to parse the message. */
  readonly details: Readonly<Record<string, unknown>>;

  constructor(code: string, message: string, options?: ErrorOptions);
  constructor(code: string, message: string, options: ErrorOptions & { details?: Record<string, unknown> });
  constructor(code: string, message: string, options?: ErrorOptions & { details?: Record<string, unknown> }) {
    super(message, options);
    this.code = code;
    this.details = options?.details ?? {};
  }
}

/** A verdict: a refusal is `false`. Any other exception is a fault in a user's own hash or iterator. */
export function holds(check: () => boolean): boolean {
  try {
    return check();
  } catch (error) {
    if (error instanceof MerkleError) return false;
    throw error;
  }
}

/** For a private constructor, which JavaScript lets anyone call. `isMade` says that its arguments are the factory's. */
export function checkFactory(isMade: unknown, factory: string): void {
  if (!isMade) throw new MerkleError('private-constructor', `This class is not made with new. Call ${factory}.`);
}

/** A typed array whose memory was transferred away, or has shrunk from under it, looks empty. */
export function isDetached(value: unknown): boolean {
  try {
    const view = value as Partial<Uint8Array>;
    if (ArrayBuffer.isView(value) && view.length === 0) view.at?.(0);
    return false;
  } catch {
    return true;
  }
}

/** Names a wrong argument in a message. Text and objects are not quoted: they may be secret, or huge. */
export function describeValue(value: unknown): string {
  if (value === null || ['number', 'boolean', 'undefined'].includes(typeof value)) return String(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return 'an array';
  if (isDetached(value)) return 'a view of a detached buffer';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** A wrong argument for an error's `details`, which get logged too: anything but a number is left out. */
export function ifNumber(value: unknown): number | bigint | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}
