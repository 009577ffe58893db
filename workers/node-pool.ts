import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import type { JobRunner } from './jobs.ts';
import { nodeEndpoint } from './node-endpoint.ts';
import { type Thread, WorkerPool } from './pool.ts';

/** The build puts the worker's entry point beside the program. */
const WORKER_FILE = 'node-worker.js';

function spawnThread(): Thread {
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url));
  const failure = new Promise<never>((_, reject) => {
    worker.once('error', reject);
    worker.once('exit', (code) => reject(new Error(`A worker thread ended with status ${code}.`)));
  });
  // An idle thread also ends, when the pool closes, and then nobody is waiting.
  failure.catch(() => {});
  return { runner: wrap<JobRunner>(nodeEndpoint(worker)), failure, terminate: () => void worker.terminate() };
}

/** Runs `work` with a pool of Node threads, and ends them afterwards. */
export async function withNodePool<Result>(
  work: (pool: WorkerPool) => Promise<Result>,
  size = availableParallelism(),
): Promise<Result> {
  const pool = new WorkerPool(spawnThread, size);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
