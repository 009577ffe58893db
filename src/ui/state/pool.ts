import { BrowserPool } from './browser-pool.ts';
import { spawnWorker } from './browser-thread.ts';

/** Each worker holds its own working memory, so very many cores would cost more memory than they save time. */
const MOST_WORKERS = 16;

/** For jobs that take seconds. */
export const pool = new BrowserPool(
  spawnWorker,
  Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency)),
);

/** For what the user is looking at, which must not wait behind a registration. */
export const quickPool = new BrowserPool(spawnWorker, 2);

/** For saving and exporting, which must wait for neither. */
export const savingPool = new BrowserPool(spawnWorker, 2);

/** For the network's adjustment, on which new links wait before they are shown. */
export const adjustingPool = new BrowserPool(spawnWorker, 1);

/** Has enough workers for a first pair of scans ready before it is dropped. */
export function startWorkers(): void {
  pool.keepReady(2, 'prepare');
  quickPool.keepReady(2, 'display');
}
