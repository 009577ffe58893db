import { expose } from 'comlink';
import { jobRunner } from './jobs.ts';

expose(jobRunner);

// Held for life, so that the page can tell when this worker has died. Only secure origins have locks.
if (isSecureContext) {
  const lifeLock = `worker ${crypto.randomUUID()}`;
  void navigator.locks.request(lifeLock, () => new Promise(() => postMessage({ lifeLock })));
}
