import {
  compose,
  IDENTITY,
  invert,
  poseThrough,
  shift,
  transformPoint,
  turnAbout,
} from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { angleBetweenRotations, rotationFromVector } from '../../../math/rotation.ts';
import { indices } from '../../../math/selection.ts';
import { distance, midpoint, ZERO } from '../../../math/vector.ts';

const diagonal = (sigmas) =>
  sigmas.map((sigma, row) => sigmas.map((_, column) => (row === column ? sigma ** 2 : 0)));

/** Levelled stations about a ring, with links and targets whose errors are drawn from their covariances. */
export function ringSurvey(count, seed = 1) {
  const random = new Random(seed);
  const world = indices(count).map((index) => {
    const angle = (2 * Math.PI * index) / count;
    const place = [1.5 * count * Math.cos(angle), 1.5 * count * Math.sin(angle), random.between(1, 2)];
    return poseThrough(rotationFromVector([0, 0, random.between(-3, 3)]), ZERO, place);
  });
  const truth = world.map((pose) => compose(invert(world[0]), pose));
  const noise = (sigma) => indices(3).map(() => sigma * random.gaussian());
  const between = (from, to) => compose(invert(truth[to]), truth[from]);

  /** `error` is the standard deviation drawn, and `sigma` the one claimed. */
  function link(from, to, { sigma = 0.0003, error = sigma, verdict = 'confident', ...rest } = {}) {
    const pivot = midpoint(ZERO, between(from, to).translation);
    const transform = compose(
      compose(shift(noise(error)), turnAbout(pivot, noise(error / 5))),
      between(from, to),
    );
    const covariance = diagonal(indices(6).map((index) => (index < 3 ? sigma / 5 : sigma)));
    return {
      from,
      to,
      verdict,
      reason: '',
      candidates:
        verdict === 'unplaced'
          ? []
          : [{ transform, method: 'axes', overlap: 0.5, conflict: 0.01, score: 0.6 }],
      precision: { rms: 0.002, sigmaNaught: 0.002, covariance, pivot },
      footing: { centre: pivot, resolution: 0.1, sound: true },
      ...rest,
    };
  }

  /** `targets` are in the first scan's coordinates. */
  const stations = (targets = [], sigma = 0.0005) =>
    truth.map((pose, id) => ({
      id,
      filePose: IDENTITY,
      position: ZERO,
      targets: targets.map((target, index) => ({
        id: index + 1,
        center: transformPoint(compose(shift(noise(sigma)), invert(pose)), target),
        radius: 0.07,
        covariance: diagonal([sigma, sigma, sigma]),
      })),
    }));
  const ring = (options?) => indices(count).map((to) => link((to + 1) % count, to, options));
  return { truth, between, link, ring, stations };
}

/** The link with its source moved by a motion of the target's coordinates; `keep` leaves the old fit as a rival. */
export function misplaced(link, motion, { keep = false } = {}) {
  const [own] = link.candidates;
  const moved = { ...own, transform: compose(motion, own.transform), score: own.score + 0.1 };
  return { ...link, candidates: keep ? [moved, own] : [moved] };
}

/** The greatest error of any station's position, with a turn counted at 10 m. */
export const worstError = (network, truth) =>
  Math.max(
    ...truth.map((pose, id) => {
      const found = network.scans.get(id).pose;
      return (
        distance(found.translation, pose.translation) +
        10 * angleBetweenRotations(found.rotation, pose.rotation)
      );
    }),
  );

export const verdictsOf = (network) => [...network.scans.values()].map(({ verdict }) => verdict);
export const rolesOf = (network) => network.links.map(({ role }) => role);
