// A rough fit often leaves one face on the wrong surface, as when a flange's back takes the place of its front.
import { rotate } from '../../math/rotation.ts';
import { best, distinct, indices } from '../../math/selection.ts';
import { distance, dot, subtract } from '../../math/vector.ts';
import type { PlacedPart } from '../../shapes/csg/placed-part.ts';
import type { Probe } from './probes.ts';
import type { Match, RoughFitter, Trial } from './rough-fit.ts';

const MOST_PASSES = 5;
const MOST_PATCHES = 5;
const FACES_PER_PATCH = 3;
/** A probe that fits less than this is unexplained. */
const LEAST_FIT = 0.25;
const LEAST_PATCH = 3;
const ALIGNED = 0.8;
const LEAST_GAIN = 0.002;
/** In probes: how hard a face is drawn onto a patch, and how hard all else is held where it is. */
const [PULL, HOLD] = [1e3, 0.5];

/** One probe from each of the largest flat-looking patches that the part does not explain. */
function unexplained({ matches, placed }: Trial, tolerance: number): Probe[] {
  const left = matches
    .filter(({ fit, probe }) => fit < LEAST_FIT && probe.trust > 0.1)
    .map(({ probe }) => probe);
  const together = (a: Probe, b: Probe): boolean => {
    const apart = distance(a.point, b.point);
    const level = Math.abs(dot(subtract(a.point, b.point), a.normal)) < tolerance + 0.1 * apart;
    return apart < placed.size && level && Math.abs(dot(a.normal, b.normal)) > ALIGNED;
  };
  const patches = left.map((probe) => ({
    probe,
    size: left.filter((other) => together(probe, other)).length,
  }));
  const ordered = best(
    patches.filter(({ size }) => size >= LEAST_PATCH),
    ({ probe, size }) => size * probe.trust,
  );
  return distinct(
    ordered.map(({ probe }) => probe),
    together,
    MOST_PATCHES,
  );
}

/** The part with faces drawn hard onto points, while the matches hold the rest. */
function drawn(
  fitter: RoughFitter,
  placed: PlacedPart,
  matches: readonly Match[],
  pulls: readonly Pick<Match, 'face' | 'point'>[],
): PlacedPart {
  const equations = fitter.equationsOf(
    placed,
    matches.map((match) => ({ ...match, beyond: -1 })),
  );
  const slopes = new Float64Array(placed.parameters);
  for (const { face, point } of pulls)
    equations.add(slopes, placed.addSlopes(face, point, 1, slopes.fill(0)), PULL);
  return fitter.step(placed, equations, HOLD);
}

/** The part with each of the nearest faces that run like the probe's surface drawn onto it. */
function snaps(
  fitter: RoughFitter,
  { placed, matches }: Trial,
  probe: Probe,
  tolerance: number,
): PlacedPart[] {
  const { boundary } = placed;
  const point = placed.toLocal(probe.point);
  const normal = rotate(placed.partFromProject.rotation, probe.normal);
  const faces = indices(boundary.faces.length).map((face) => ({
    face,
    height: boundary.heightOver(face, point),
    cosine: boundary.faces[face].sign * dot(boundary.normalAt(face, point), normal),
  }));
  type Candidate = (typeof faces)[number];
  const coincide = (a: Candidate, b: Candidate): boolean =>
    Math.abs(a.height - b.height) < 1e-3 * tolerance && Math.abs(a.cosine - b.cosine) < 1e-3;
  const aligned = faces.filter(
    ({ cosine, height }) =>
      (probe.outward ? cosine : Math.abs(cosine)) > ALIGNED && Math.abs(height) > tolerance,
  );
  return distinct(
    best(aligned, ({ height }) => -Math.abs(height)),
    coincide,
    FACES_PER_PATCH,
  ).map((chosen) => {
    const others = matches.filter(({ face, fit }) => fit > LEAST_FIT && !coincide(faces[face], chosen));
    return drawn(fitter, placed, others, [{ face: chosen.face, point }]);
  });
}

/**
 * Where unexplained probes continue a face beyond an end that rests on a surface, that surface may be the other
 * end's. Gives the part with the other end there, and this one where the probes stop.
 */
function slides(fitter: RoughFitter, { placed, matches }: Trial, tolerance: number): PlacedPart[] {
  const { boundary } = placed;
  return boundary.faces.flatMap(({ leaf, field }, face) => {
    const { kind, axis } = field.primitive;
    const opposite = boundary.faces.findIndex(
      (other) =>
        other.leaf === leaf &&
        other.field.primitive.kind === 'plane' &&
        dot(other.field.primitive.axis, axis) < -ALIGNED,
    );
    if (kind !== 'plane' || opposite < 0) return [];
    const resting = new Set(
      matches.filter(
        ({ point, fit, face: own }) =>
          fit > LEAST_FIT &&
          Math.abs(boundary.heightOver(face, point)) < tolerance &&
          Math.abs(dot(boundary.normalAt(own, point), axis)) > ALIGNED,
      ),
    );
    const past = matches.filter(
      ({ point, fit, beyond, face: own }) =>
        fit < LEAST_FIT && beyond === face && Math.abs(boundary.heightOver(own, point)) < tolerance,
    );
    if (resting.size < LEAST_PATCH || past.length < LEAST_PATCH) return [];
    const far = best(past, ({ point }) => boundary.heightOver(face, point))[Math.floor(0.15 * past.length)];
    const others = matches.filter((match) => match.fit > LEAST_FIT && !resting.has(match));
    const pulls = [...resting].map(({ point }) => ({ face: opposite, point }));
    return [drawn(fitter, placed, others, [...pulls, { face, point: far.point }])];
  });
}

/** Draws faces onto unexplained patches for as long as that explains more. */
export function repair(fitter: RoughFitter, start: Trial, tolerance: number): Trial {
  const probes = start.matches.map(({ probe }) => probe);
  let trial = start;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const trials = unexplained(trial, tolerance)
      .flatMap((probe) => snaps(fitter, trial, probe, tolerance))
      .concat(slides(fitter, trial, tolerance))
      .map((placed) => fitter.anneal(placed, probes, [2 * tolerance, tolerance], 2));
    const [better] = best(trials, ({ score }) => score, 1);
    if (!(better?.score > trial.score + LEAST_GAIN)) break;
    trial = fitter.anneal(better.placed, probes, [2 * tolerance, tolerance], 3);
  }
  return trial;
}
