export type { PostgresClient } from './state/postgres/client.js';
export { postgresStore } from './state/postgres/store.js';
export { type DurableTable, durableTable, type PostgresOptions, type TableDefinition } from './state/postgres/table.js';
