import { runJobs } from './jobs.js';

globalThis.result = runJobs();
