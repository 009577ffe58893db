import type { JobInput, JobName, JobOutput } from '../../../workers/jobs.ts';
import { type RunOptions, untilAborted, WorkerPool } from '../../../workers/pool.ts';
import { isWorkerCrash, type WorkerCrash } from '../../../workers/worker-crash.ts';
import { labelOf } from './activities.ts';
import { dismiss, showNotice } from './notices.ts';

/** An idle worker never collects its garbage, which may be whole scans. A new one has none. */
const IDLE_MILLISECONDS = 6000;

/** A pool whose crashed jobs wait for the user's Retry, so that whatever work they are part of can go on. */
export class BrowserPool extends WorkerPool {
  private ready?: { readonly threads: number; readonly job: JobName };
  private renewal?: ReturnType<typeof setTimeout>;

  /** From now on, has this many workers waiting with the code of the job. */
  keepReady(threads: number, job: JobName): void {
    this.ready = { threads, job };
    this.warmUp(threads, job);
  }

  override async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    for (;;) {
      try {
        return await super.run(name, input, options);
      } catch (error) {
        if (!isWorkerCrash(error)) throw error;
        // The other workers' garbage may be what the job had no room for.
        this.close();
        await askForRetry(error, options.signal);
      } finally {
        clearTimeout(this.renewal);
        this.renewal = setTimeout(() => this.renew(), IDLE_MILLISECONDS);
      }
    }
  }

  private renew(): void {
    this.close();
    if (this.ready) this.warmUp(this.ready.threads, this.ready.job);
  }
}

interface Question {
  readonly notice: number;
  readonly answer: Promise<void>;
  waitingJobs: number;
}

/** One answer serves all the jobs that crash before it is given. */
let question: Question | undefined;

/** Rejects as cancelled if the user dismisses the message, or cancels the work. */
async function askForRetry(crash: WorkerCrash, signal?: AbortSignal): Promise<void> {
  question ??= ask(`${labelOf(signal) ?? 'Work on the scans'} is on hold: ${crash.message}.`);
  const own = question;
  own.waitingJobs++;
  try {
    await untilAborted(own.answer, signal);
  } finally {
    if (--own.waitingJobs === 0) {
      question = undefined;
      dismiss(own.notice);
    }
  }
}

function ask(what: string): Question {
  let notice = 0;
  const answer = new Promise<void>((retry, reject) => {
    const text = `${what} The project is intact. If this happens again, close other tabs and programs first.`;
    notice = showNotice({
      kind: 'error',
      text,
      retry,
      onDismiss: () => reject(new DOMException(what, 'AbortError')),
    });
  });
  return { notice, answer, waitingJobs: 0 };
}
