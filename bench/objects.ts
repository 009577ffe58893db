import { Random } from '../src/math/random.ts';
import { indices } from '../src/math/selection.ts';
import { sum } from '../src/math/statistics.ts';
import { hypothesesNeeded, twoViews } from '../src/registration/matchers/objects/testing/random-objects.ts';

const OBJECTS = 50;
const REPEATS = 50;

/** How many samples RANSAC draws, with no constraints, until one pairs `size` objects with their true partners. */
function blindDraws(size: number, random: Random): number {
  const draw = (): number[] => {
    const drawn = new Set<number>();
    while (drawn.size < size) drawn.add(random.index(OBJECTS));
    return [...drawn];
  };
  for (let draws = 1; ; draws++) {
    const [sources, targets] = [draw(), draw()];
    if (sources.every((source, place) => source === targets[place])) return draws;
  }
}

/** Table 6.1 of Rabbani's thesis: the mean number of hypotheses until the first right one. */
export function benchObjects(): { name: string; figure: string }[] {
  const cases = [
    { kind: 'cylinder', sample: 2 },
    { kind: 'plane', sample: 3 },
  ] as const;
  return cases.map(({ kind, sample }) => {
    const mean = (trial: (seed: number) => number): number => sum(indices(REPEATS).map(trial)) / REPEATS;
    const blind = mean((seed) => blindDraws(sample, new Random(seed)));
    const constrained = mean((seed) =>
      hypothesesNeeded(
        twoViews(
          indices(OBJECTS).map(() => kind),
          seed,
        ),
      ),
    );
    return {
      name: `Hypotheses to match ${OBJECTS} ${kind}s`,
      figure: `${constrained.toFixed(1)} with constraints, ${blind.toFixed(0)} by blind RANSAC: ${(blind / constrained).toFixed(0)} times fewer`,
    };
  });
}
