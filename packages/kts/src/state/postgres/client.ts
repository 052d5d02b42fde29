/** What is needed of a `pg` client or pool. */
export interface PostgresClient {
  query(text: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
}

export interface Notice {
  message?: string;
  /** The server's function that raised it. Unlike the message, it is the same in every language. */
  routine?: string;
}

/** A client of `pg` itself. Its native client, and wrappers with only `query`, do not pass on the server's warnings. */
export interface HearingClient extends PostgresClient {
  on(event: 'notice', listener: (notice: Notice) => void): unknown;
}

interface PooledClient extends PostgresClient {
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
  release(isBroken: boolean): void;
}

interface Pool extends PostgresClient {
  connect(): Promise<PooledClient>;
}

export type Row = Record<string, unknown>;

const MOST_ATTEMPTS = 20;
const PAUSE_MS = 5;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** How a lost race looks at the stricter isolation levels. The statement has done nothing. */
export const isSerializationFailure = (error: unknown): boolean => Object(error).code === '40001';

/** The pauses grow, since a read can keep failing for as long as a rival's commit waits for its standby. */
export async function rowsOf(client: PostgresClient, statement: string, values?: unknown[]): Promise<Row[]> {
  for (let attempt = 1; ; attempt++) {
    try {
      return (await client.query(statement, values)).rows;
    } catch (error) {
      if (!isSerializationFailure(error) || attempt === MOST_ATTEMPTS) throw error;
    }
    await pause(attempt * PAUSE_MS);
  }
}

export function hearsNotices(client: PostgresClient): client is HearingClient {
  return 'connection' in client && 'on' in client;
}

function isPool(client: PostgresClient): client is Pool {
  return 'totalCount' in client && 'connect' in client;
}

/** Gives `work` a single connection, since a pool's own `query` drops the server's warnings. */
export async function withConnection<Result>(
  client: PostgresClient,
  work: (connection: PostgresClient) => Promise<Result>,
): Promise<Result> {
  if (!isPool(client)) return work(client);
  const connection = await client.connect();
  // A lost connection fails its query, and is also an event that would end the process if nobody listened.
  const ignore = (): void => {};
  connection.on('error', ignore);
  let isBroken = true;
  try {
    const result = await work(connection);
    isBroken = false;
    return result;
  } finally {
    connection.release(isBroken);
    connection.off('error', ignore);
  }
}
