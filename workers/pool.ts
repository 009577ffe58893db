import { proxy, type Remote } from 'comlink';
import { ignoreProgress, type Progress } from '../src/math/progress.ts';
import type { JobInput, JobName, JobOutput, JobRunner } from './jobs.ts';

/** A browser worker or a Node thread. */
export interface Thread {
  readonly runner: Remote<JobRunner>;
  /** Rejects if the thread dies, for instance of too little memory. */
  readonly failure: Promise<never>;
  terminate(): void;
}

export interface RunOptions {
  readonly onProgress?: Progress;
  /** Aborting rejects the job with the signal's reason, and ends its thread if it has begun. */
  readonly signal?: AbortSignal;
}

/** Runs jobs in the order given on up to `size` threads, which start when first needed. */
export class WorkerPool {
  private readonly idle: Thread[] = [];
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly spawn: () => Thread,
    readonly size: number,
  ) {}

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { onProgress = ignoreProgress, signal }: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    await this.takeSlot(signal);
    const thread = this.idle.pop() ?? this.spawn();
    let active = true;
    const report: Progress = (fraction, stage) => active && onProgress(fraction, stage);
    try {
      const job = thread.runner.run(name, input, proxy(report));
      const output = await untilAborted(Promise.race([job, thread.failure]), signal);
      this.idle.push(thread);
      return output as JobOutput<Name>;
    } catch (error) {
      // Jobs are pure, so ending the thread loses nothing, and it stops even a tight loop at once.
      thread.terminate();
      throw error;
    } finally {
      active = false;
      this.releaseSlot();
    }
  }

  /** Ends the idle threads, which would keep a Node process alive. */
  close(): void {
    for (const thread of this.idle.splice(0)) thread.terminate();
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

function untilAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
