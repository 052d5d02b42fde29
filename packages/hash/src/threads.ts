export { type Job, type Progress, pacer, runAtOnce, runInTurns, type Steps, threadsFor } from './threads/job.js';
export { serveTasks } from './threads/serve.js';
export { runTasks, type Task } from './threads/tasks.js';
