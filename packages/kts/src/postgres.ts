export { type PostgresClient, postgresStore } from './state/postgres-store.js';
