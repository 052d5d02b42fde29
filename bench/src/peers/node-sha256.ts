/** How a peer is called: as its users call it, or in the fastest way that we found. */
export type Usage = 'usual' | 'tuned';

/** Node's native SHA-256, through `createHash` or through the quicker one-shot `hash`. */
export async function nodeSha256(usage: Usage): Promise<(data: Uint8Array | string) => Buffer> {
  const { createHash, hash } = await import('node:crypto');
  // A string and a buffer from Node's pool cost less than the new memory behind a digest that is asked for as a buffer.
  if (usage === 'tuned') return (data) => Buffer.from(hash('sha256', data, 'binary'), 'binary');
  return (data) => createHash('sha256').update(data).digest();
}
