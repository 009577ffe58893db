import type { Progress } from '../src/math/progress.ts';
import { displayJobs } from './display-jobs.ts';
import { fileJobs } from './file-jobs.ts';
import { partJobs } from './part-jobs.ts';
import { photoJobs } from './photo-jobs.ts';
import { registrationJobs } from './registration-jobs.ts';
import { shapeJobs } from './shape-jobs.ts';
import { simulationJobs } from './simulation-jobs.ts';
import { targetJobs } from './target-jobs.ts';

/** Every job is a function of one serialisable input and a progress callback. */
const jobs = {
  ...fileJobs,
  ...registrationJobs,
  ...displayJobs,
  ...simulationJobs,
  ...targetJobs,
  ...shapeJobs,
  ...partJobs,
  ...photoJobs,
};

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export interface JobRunner {
  run(name: JobName, input: unknown, progress: Progress): unknown;
}

/** Smaller steps than this are not worth a message between threads. */
const SMALLEST_PROGRESS_STEP = 0.01;

/** What each worker exposes. */
export const jobRunner: JobRunner = {
  run(name, input, progress): unknown {
    let last = { fraction: 0, stage: '' };
    const job = jobs[name] as (input: unknown, progress: Progress) => unknown;
    return job(input, (fraction, stage) => {
      if (stage === last.stage && fraction - last.fraction < SMALLEST_PROGRESS_STEP) return;
      last = { fraction, stage };
      progress(fraction, stage);
    });
  },
};
