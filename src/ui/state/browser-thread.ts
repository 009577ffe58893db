import { wrap } from 'comlink';
import type { JobRunner } from '../../../workers/jobs.ts';
import type { Thread } from '../../../workers/pool.ts';

export function spawnWorker(): Thread {
  const worker = new Worker(new URL('../../../workers/browser-worker.ts', import.meta.url), {
    type: 'module',
  });
  const death = new Promise((resolve) => {
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      resolve(new Error(event.message ?? 'its code could not be loaded'));
    });
    // A result that finds no room in the page's memory arrives as this.
    worker.addEventListener('messageerror', () => resolve(new Error('out of memory')));
    // No event tells of a worker that the browser ended, but the lock that it held then comes free.
    worker.addEventListener('message', ({ data }) => {
      if (typeof data.lifeLock === 'string') void navigator.locks.request(data.lifeLock, () => resolve(null));
    });
  });
  return { runner: wrap<JobRunner>(worker), death, terminate: () => worker.terminate() };
}
