import { wrap } from 'comlink';
import type { JobRunner } from '../../../workers/jobs.ts';
import { type Thread, WorkerPool } from '../../../workers/pool.ts';

/** Each worker holds its own working memory, and past this many the pairs to match run out. */
const MOST_WORKERS = 8;

function spawn(): Thread {
  const worker = new Worker(new URL('../../../workers/browser-worker.ts', import.meta.url), {
    type: 'module',
  });
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener('error', (event) => reject(new Error(event.message || 'A worker stopped.')));
  });
  return { runner: wrap<JobRunner>(worker), failure, terminate: () => worker.terminate() };
}

/** For jobs that take seconds. */
export const pool = new WorkerPool(
  spawn,
  Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1)),
);

/** For what the user is looking at, which must not wait behind a registration. */
export const quickPool = new WorkerPool(spawn, 2);

/** For saving and exporting, which must wait for neither. */
export const savingPool = new WorkerPool(spawn, 2);
