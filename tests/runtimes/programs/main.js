// With the argument `default`, the machine decides the number of threads.
import { runJobs } from './jobs.js';

console.log(JSON.stringify(await runJobs(process.argv[2] === 'default' ? {} : undefined)));
