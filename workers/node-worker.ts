import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { jobRunner } from './jobs.ts';
import { nodeEndpoint } from './node-endpoint.ts';

if (!parentPort) throw new Error('This file runs only as a worker thread.');
expose(jobRunner, nodeEndpoint(parentPort));
