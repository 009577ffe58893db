import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import type { JobName, JobRunner } from './jobs.ts';
import { nodeEndpoint } from './node-endpoint.ts';
import { type Thread, WorkerPool } from './pool.ts';

/** The build puts the worker's entry point beside the program. */
const WORKER_FILE = 'node-worker.js';

function spawnThread(): Thread {
  return threadOf(new Worker(new URL(WORKER_FILE, import.meta.url)));
}

export function threadOf(worker: Worker): Thread {
  const death = new Promise((resolve) => {
    worker.once('error', resolve);
    worker.once('exit', (code) => resolve(new Error(`status ${code}`)));
  });
  return { runner: wrap<JobRunner>(nodeEndpoint(worker)), death, terminate: () => void worker.terminate() };
}

let started: WorkerPool | undefined;

/** Starts the first threads of the next pool now, so that they load their code while the caller loads its own. */
export function startNodePool(threads: number, job: JobName): void {
  started = new WorkerPool(spawnThread, availableParallelism());
  started.warmUp(threads, job);
}

/** Runs `work` with a pool of Node threads, and ends them afterwards. */
export async function withNodePool<Result>(
  work: (pool: WorkerPool) => Promise<Result>,
  size = availableParallelism(),
): Promise<Result> {
  const pool = started?.size === size ? started : new WorkerPool(spawnThread, size);
  if (pool === started) started = undefined;
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
