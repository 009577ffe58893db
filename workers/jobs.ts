import { type ProxyMarked, type Remote, releaseProxy } from 'comlink';
import type { Progress } from '../src/math/progress.ts';

/**
 * Every job is a function of one serialisable input and a progress callback. The groups are loaded in this
 * order until one holds the job, so a plain registration loads only the first two.
 */
const GROUPS = [
  async () => (await import('./file-jobs.ts')).fileJobs,
  async () => (await import('./registration-jobs.ts')).registrationJobs,
  async () => (await import('./target-jobs.ts')).targetJobs,
  async () => (await import('./shape-jobs.ts')).shapeJobs,
  async () => (await import('./part-jobs.ts')).partJobs,
  async () => (await import('./display-jobs.ts')).displayJobs,
  async () => (await import('./photo-jobs.ts')).photoJobs,
  async () => (await import('./simulation-jobs.ts')).simulationJobs,
] as const;

type JobsOf<Groups> = Groups extends readonly [() => Promise<infer First>, ...infer Rest]
  ? First & JobsOf<Rest>
  : unknown;
type Jobs = JobsOf<typeof GROUPS>;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

type Job = (input: unknown, progress: Progress) => unknown;

export interface JobRunner {
  /** Loads the code of a job ahead of its first run. */
  load(name: JobName): Promise<void>;
  /** The job stops at its next report of progress once `stop`, in shared memory, holds 1. */
  run(name: JobName, input: unknown, progress: Progress & ProxyMarked, stop?: Uint8Array): Promise<unknown>;
}

/** Smaller steps than this are not worth a message between threads. */
const SMALLEST_PROGRESS_STEP = 0.01;

async function findJob(name: string): Promise<Job> {
  for (const load of GROUPS) {
    const group = await load();
    if (name in group) return (group as Record<string, unknown>)[name] as Job;
  }
  throw new Error(`There is no job ${name}.`);
}

/** What each worker exposes. */
export const jobRunner: JobRunner = {
  async load(name): Promise<void> {
    await findJob(name);
  },

  async run(name, input, progress, stop): Promise<unknown> {
    const job = await findJob(name);
    let last = { fraction: 0, stage: '' };
    try {
      return await job(input, (fraction, stage) => {
        if (stop && Atomics.load(stop, 0) === 1) throw new Error('The job was cancelled.');
        if (stage === last.stage && fraction - last.fraction < SMALLEST_PROGRESS_STEP) return;
        last = { fraction, stage };
        progress(fraction, stage);
      });
    } finally {
      // Each callback has a channel of its own, and a survey runs thousands of jobs.
      (progress as Partial<Remote<Progress>>)[releaseProxy]?.();
    }
  },
};
