import { asTarget } from '../../../features/targets/target.ts';
import { IDENTITY, invert, transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';

/** Targets as a scan would measure them, each coordinate with its own standard deviation. */
export function measuredTargets(
  centres,
  { worldFromScan = IDENTITY, sigmas = [5e-4, 5e-4, 5e-4], random = new Random(1) } = {},
) {
  const spheres = centres.map((centre, index) =>
    asTarget(
      {
        center: transformPoint(invert(worldFromScan), centre).map(
          (part, axis) => part + sigmas[axis] * random.gaussian(),
        ),
        radius: 0.0725,
        points: 100,
        rms: 0.002,
        covariance: sigmas.map((sigma, row) => sigmas.map((_, column) => (row === column ? sigma ** 2 : 0))),
        sigma: Math.hypot(...sigmas),
        range: 5,
        beyondReliableRange: false,
      },
      index + 1,
    ),
  );
  return { spheres, searches: [], notes: [] };
}
