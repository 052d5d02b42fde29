export type { PostgresClient, PostgresOptions } from '@x/kts/postgres';
export { postgresStore } from './stores/postgres.js';
