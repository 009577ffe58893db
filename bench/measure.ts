import type { Pose } from '../src/math/pose.ts';
import { angleBetweenRotations } from '../src/math/rotation.ts';
import { DEGREE, distance } from '../src/math/vector.ts';

/** One line of the benchmark's table. */
export interface Row {
  readonly name: string;
  readonly figure: string;
}

/** Of all threads. It suffers less than the clock from other load. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function clockSeconds(): number {
  return performance.now() / 1000;
}

export interface Timed<Outcome> {
  readonly seconds: number;
  readonly outcome: Outcome;
}

export async function leastSeconds<Outcome>(
  work: () => Outcome | Promise<Outcome>,
  runs = 3,
  now = cpuSeconds,
): Promise<Timed<Outcome>> {
  const start = now();
  const outcome = await work();
  const seconds = now() - start;
  return {
    outcome,
    seconds: runs > 1 ? Math.min(seconds, (await leastSeconds(work, runs - 1, now)).seconds) : seconds,
  };
}

/** The least CPU time of each work. Taking turns spreads the machine's noise evenly over them. */
export async function leastSecondsInTurns(
  works: readonly (() => unknown)[],
  runs: number,
): Promise<number[]> {
  const least = works.map(() => Number.POSITIVE_INFINITY);
  for (let run = 0; run < runs; run++)
    for (const [index, work] of works.entries())
      least[index] = Math.min(least[index], (await leastSeconds(work, 1)).seconds);
  return least;
}

export function millions(count: number): string {
  return (count / 1e6).toFixed(1);
}

export function poseError(found: Pose, truth: Pose): string {
  const degrees = angleBetweenRotations(found.rotation, truth.rotation) / DEGREE;
  return `off by ${degrees.toFixed(4)} deg and ${(1000 * distance(found.translation, truth.translation)).toFixed(1)} mm`;
}
