import { proxy, type Remote } from 'comlink';
import { ignoreProgress, type Progress } from '../src/math/progress.ts';
import { sharedArray } from '../src/math/shared-array.ts';
import type { JobInput, JobName, JobOutput, JobRunner } from './jobs.ts';
import { asCrashIfAny, crashOf } from './worker-crash.ts';

/** A browser worker or a Node thread. */
export interface Thread {
  readonly runner: Remote<JobRunner>;
  /** Gives the cause once the thread has died, for instance of too little memory. */
  readonly death: Promise<unknown>;
  terminate(): void;
}

export interface RunOptions {
  readonly onProgress?: Progress;
  /** Aborting rejects the job with the signal's reason, and ends its thread if it has begun. */
  readonly signal?: AbortSignal;
}

/**
 * Runs jobs in the order given on up to `size` threads, which start when first needed. A job whose thread dies
 * or runs out of memory rejects with a `WorkerCrash`, and the next job gets a new thread.
 */
export class WorkerPool {
  private idle: Thread[] = [];
  /** What ends the job of each busy thread. */
  private readonly busy = new Map<Thread, (error: unknown) => void>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly spawn: () => Thread,
    readonly size: number,
  ) {}

  /** Starts threads ahead of the first jobs, with the code of the job named. */
  warmUp(threads: number, name: JobName): void {
    while (this.idle.length + this.running < Math.min(threads, this.size)) {
      const thread = this.startThread();
      // Code that cannot be loaded fails the job that needs it.
      thread.runner.load(name).catch(() => {});
      this.idle.unshift(thread);
    }
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { onProgress = ignoreProgress, signal }: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    await this.takeSlot(signal);
    let thread: Thread | undefined;
    const stop = sharedArray(Uint8Array, 1);
    const report: Progress = (fraction, stage) => stop[0] === 0 && onProgress(fraction, stage);
    try {
      const own = this.idle.pop() ?? this.startThread();
      thread = own;
      const job = new Promise((resolve, reject) => {
        this.busy.set(own, reject);
        own.runner.run(name, input, proxy(report), stop).then(resolve, reject);
      });
      const output = await untilAborted(job, signal);
      this.idle.push(own);
      return output as JobOutput<Name>;
    } catch (error) {
      // Jobs are pure, so ending the thread loses nothing.
      thread?.terminate();
      throw asCrashIfAny(error);
    } finally {
      // Chromium lets the script of an ended worker run on for two seconds.
      Atomics.store(stop, 0, 1);
      if (thread) this.busy.delete(thread);
      this.releaseSlot();
    }
  }

  /** Ends the idle threads, which would keep a Node process alive. */
  close(): void {
    for (const thread of this.idle.splice(0)) thread.terminate();
  }

  private startThread(): Thread {
    const thread = this.spawn();
    void thread.death.then((cause) => {
      this.idle = this.idle.filter((other) => other !== thread);
      this.busy.get(thread)?.(crashOf(cause));
      thread.terminate();
    });
    return thread;
  }

  private async takeSlot(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.running < this.size) {
      this.running++;
      return;
    }
    const turn = new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      await untilAborted(turn, signal);
    } catch (error) {
      void turn.then(() => this.releaseSlot());
      throw error;
    }
  }

  private releaseSlot(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.running--;
  }
}

export function untilAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
