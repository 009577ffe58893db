import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
// The file has an extension that Node needs and no typings of its own.
// @ts-expect-error
import adapter from 'comlink/dist/esm/node-adapter.mjs';

/** Lets comlink talk over one of Node's ports. */
export const nodeEndpoint: (port: MessagePort | Worker) => Endpoint = adapter;
