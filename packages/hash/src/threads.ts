export { type Job, type Progress, pacer, threadsFor } from './job.js';
export { runAtOnce, runInTurns, type Steps } from './steps.js';
export { runTasks, type Task } from './tasks.js';
