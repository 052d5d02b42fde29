/** The body of a request to `add-checkpoint`. */
export const requestBody = (old, path, note) =>
  [`old ${old}`, ...path.map((hash) => Buffer.from(hash).toString('base64')), '', note].join('\n');

export async function post(handle, body, init) {
  const response = await handle(new Request('http://witness/add-checkpoint', { method: 'POST', body, ...init }));
  return { status: response.status, body: await response.text(), type: response.headers.get('content-type') };
}
