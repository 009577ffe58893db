import { Random } from '../../math/random.ts';
import { add, DEGREE, type Vector3 } from '../../math/vector.ts';
import { repeat, type Site, type Station } from '../site.ts';
import { BRONZE } from '../world/material.ts';
import { cone, ellipsoid, solids, sphere, turned, type Volume } from '../world/solid.ts';

/** A bronze animal about 15 cm long on a rocky base, scanned from half a metre in steps of 40 degrees. */
export function statue(seed = 1): Site {
  const random = new Random(seed);
  const near = (point: Vector3, spread: number): Vector3 =>
    add(point, [spread * random.gaussian(), spread * random.gaussian(), spread * random.gaussian()]);
  const limb = (root: Vector3, tip: Vector3, radius: number): Volume[] => {
    const joint = near([(root[0] + tip[0]) / 2, (root[1] + tip[1]) / 2, (root[2] + tip[2]) / 2], 0.004);
    return [
      cone(root, joint, radius, 0.7 * radius),
      sphere(joint, 0.75 * radius),
      cone(joint, tip, 0.7 * radius, 0.45 * radius),
    ];
  };
  const head = near([0.055, 0.01, 0.115], 0.004);
  const volumes = [
    turned(ellipsoid([0, 0, 0.07], [0.05, 0.022, 0.024]), [0, -0.2, 0]),
    sphere([-0.03, 0, 0.066], 0.025),
    ...limb([0.03, 0, 0.078], head, 0.018),
    turned(ellipsoid(add(head, [0.008, 0.003, 0]), [0.022, 0.012, 0.013]), [0, 0.4, 0.4]),
    ...[-1, 1].flatMap((side) => [
      ...limb(head, add(head, [-0.012, 0.016 * side, 0.032]), 0.006),
      ...[-0.034, 0.03].flatMap((x) =>
        limb([x, 0.012 * side, 0.065], near([x, 0.017 * side, 0.008], 0.004), 0.011),
      ),
    ]),
    ...limb([-0.05, 0, 0.075], near([-0.08, -0.015, 0.04], 0.005), 0.008),
    ...repeat(24, () =>
      ellipsoid(
        near([random.between(-0.05, 0.05), random.between(-0.02, 0.02), 0], 0.003),
        [0.022, 0.018, 0.012],
      ),
    ),
  ];
  const stations = repeat(9, (index): Station => {
    const angle = (50 + 40 * index) * DEGREE;
    return { position: [0.5 * Math.cos(angle), 0.5 * Math.sin(angle), 0.2], heading: angle + Math.PI };
  });
  return {
    name: 'Statue',
    solids: solids(BRONZE, volumes),
    stations,
    scanner: { step: 0.06, sweep: 24, lowestElevation: -27, highestElevation: -4, noise: 0.0001 },
  };
}
