// A request and its answer as plain data. Making a `Request` and a `Response` costs more than adding an entry does, so
// the routes use these, and Node's server calls them directly.
import { concatBytes } from '@x/hash';

export interface Call {
  method: string;
  /** Of the URL, without its query. */
  path: string;
  /** By its name in lower case. */
  header(name: string): string | undefined;
  /** `undefined` if it has more than `limit` bytes. Rejects if it breaks off. */
  body(limit: number): Promise<Uint8Array | undefined>;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body?: Uint8Array | string;
}

export type Route = (call: Call) => Promise<Answer>;

export const TEXT = 'text/plain; charset=utf-8';
export const UNCACHED: Record<string, string> = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
export const RETRY_SOON: Record<string, string> = { 'retry-after': '1' };

/** An answer in JSON, for a request that did not end as its caller hoped. */
export function problem(
  status: number,
  facts: { code: string; message: string; index?: number },
  headers?: Record<string, string>,
): Answer {
  const body = `${JSON.stringify(facts)}\n`;
  return { status, headers: { ...UNCACHED, 'content-type': 'application/json', ...headers }, body };
}

async function readBody({ body }: Request, limit: number): Promise<Uint8Array | undefined> {
  const reader = body?.getReader();
  let bytes: Uint8Array = new Uint8Array(0);
  let length = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    const end = length + next.value.length;
    if (end > limit) return void reader?.cancel().catch(() => {});
    if (end > bytes.length) bytes = concatBytes(bytes, new Uint8Array(end));
    bytes.set(next.value, length);
    length = end;
  }
  return bytes.subarray(0, length);
}

export function asHandler(route: Route): (request: Request) => Promise<Response> {
  return async (request: Request): Promise<Response> => {
    const { method, url } = request;
    const { status, headers, body } = await route({
      method,
      path: new URL(url).pathname,
      header: (name) => request.headers?.get(name) ?? undefined,
      body: (limit) => readBody(request, limit),
    });
    // Without `encodeBody`, Cloudflare's workerd would compress a compressed body again.
    const init = { status, headers, encodeBody: 'manual' };
    return new Response(method === 'HEAD' ? null : (body as BodyInit | undefined), init);
  };
}
