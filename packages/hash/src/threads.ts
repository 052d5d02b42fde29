export { type Job, type Progress, pacer, threadsFor } from './threads/job.js';
export { serveTasks } from './threads/serve.js';
export { runAtOnce, runInTurns, type Steps } from './threads/steps.js';
export { runTasks, type Task } from './threads/tasks.js';
