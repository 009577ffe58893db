import { beginWork } from '../../kernels/machine.ts';
import type { Pose } from '../../math/pose.ts';
import { add } from '../../math/vector.ts';
import { resolutionOf, type ScanPair } from '../frames.ts';
import type { Precision } from '../link.ts';
import { motionCovariance, parameterCovariance } from './covariance.ts';
import type { Iteration } from './match-details.ts';
import { matchedArea } from './matched-area.ts';
import { DEFAULT_MATCHING } from './matching-settings.ts';
import { Observations } from './observations.ts';
import { Parameters } from './parameters.ts';
import { summarize } from './summary.ts';
import { Template } from './template.ts';
import { chooseTemplatePoints } from './template-points.ts';

export interface SurfaceMatch {
  readonly pose: Pose;
  readonly precision: Precision;
}

const POINTS_PER_SCAN = 10_000;
/** Enough to steer by while the pose still moves too far for any point to keep its element. */
const STEERING_POINTS = 5000;
const LEAST_OBSERVATIONS = 30;
const MOST_ITERATIONS = 40;
/** Tukey's constant, in standard deviations, for 95% efficiency. */
const OUTLIER_LIMIT = 4.685;

/**
 * Least squares 3D surface matching (Akca and Gruen, section 2). Each scan serves as template for the
 * other, so the result does not depend on which is the source. `start` must be right to about a surfel.
 * Gives null where the scans share too little.
 */
export function matchSurfaces(pair: ScanPair, start: Pose): SurfaceMatch | null {
  const { source, target, matching = {} } = pair;
  const settings = { ...DEFAULT_MATCHING, pointsPerScan: POINTS_PER_SCAN, ...matching };
  const size = resolutionOf(pair);
  const noise = Math.hypot(source.noise, target.noise);
  const area = matchedArea(pair, start, matching);
  const ofSource = chooseTemplatePoints(source, area.source, settings.pointsPerScan);
  const ofTarget = chooseTemplatePoints(target, area.target, settings.pointsPerScan);
  const machine = beginWork();
  const templates = [
    new Template(machine, pair, 'source', ofSource, settings.element),
    new Template(machine, pair, 'target', ofTarget, settings.element),
  ];
  const points = ofSource.points.length + ofTarget.points.length;
  const observations = new Observations(points);
  const parameters = new Parameters(pair, start, settings);
  const history: Iteration[] = [];
  let limit = size;
  let stride = Math.ceil(points / STEERING_POINTS);

  for (;;) {
    observations.count = 0;
    for (const template of templates) template.observe(parameters, stride, observations);
    observations.weigh(limit);
    const scatter = observations.scatter();
    const sigma = Math.max(scatter, noise / 2);
    const equations = parameters.normalEquations(observations, sigma);
    const solvable = equations.size > 0;
    if (solvable ? equations.observations < LEAST_OBSERVATIONS : observations.count === 0) return null;
    const moved = solvable ? parameters.advance(equations.solve()) : 0; // Eq. 11
    history.push({ moved, scatter });

    const finalLimit = OUTLIER_LIMIT * sigma;
    const settled = stride === 1 && limit < 1.2 * finalLimit && moved < Math.max(scatter, noise) / 50;
    if (settled || history.length === MOST_ITERATIONS) {
      const { matched, rms, sigmaNaught, centre, spread, histogram } = summarize(observations, sigma);
      const covariance = parameterCovariance(equations, parameters, observations, sigmaNaught);
      const precision: Precision = {
        rms,
        sigmaNaught,
        observations: matched,
        iterations: history.length,
        covariance: covariance && motionCovariance(covariance, parameters, centre),
        pivot: add(centre, target.origin),
        details: {
          spread,
          scale: parameters.scale,
          parameterCovariance: covariance?.to2DArray() ?? null,
          history,
          histogram,
          subpatches: area.subpatches,
        },
      };
      return { pose: parameters.pose, precision };
    }
    if (moved < size / 20 || history.length > MOST_ITERATIONS / 4) stride = 1;
    // The limit closes in gradually: a few walls still moving into place are not outliers, however well the floor fits.
    limit = Math.max(finalLimit, Math.min(limit, Math.max(limit / 2.5, 4 * moved)));
  }
}
