export { type Job, type Progress, pacer, threadsFor } from './job.js';
export { runTasks, type Task } from './tasks.js';
