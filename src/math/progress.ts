/** Told how far a job has come, from 0 to 1, and in a few words for the user what it is doing. */
export type Progress = (fraction: number, stage: string) => void;

export const ignoreProgress: Progress = () => {};

/** The progress of one step that fills the span `from` to `to` of a longer job. */
export function partOf(progress: Progress, from: number, to: number): Progress {
  return (fraction, stage) => progress(from + (to - from) * fraction, stage);
}
