import { shift } from '../../math/pose.ts';
import { dot, scale, subtract } from '../../math/vector.ts';
import { adjustRobustly } from '../../shapes/adjust.ts';
import { describeFit, fitShape } from '../../shapes/fit-shape.ts';
import { fitSimplest } from '../../shapes/fit-simplest.ts';
import { pick, someOf } from '../../shapes/points.ts';
import { centredOn } from '../../shapes/primitive.ts';
import type { FitFailure, FittedShape, Shape, ShapeKind } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import type { Piece } from './extract.ts';
import { type SitePoints, viewpointOf } from './site-points.ts';

type Outcome = FittedShape | FitFailure;

/** More points than this improve a shape by less than its own unevenness. */
const MOST_FITTED = 30_000;

/** Turns a plane's normal to the side from which one of its points was seen. */
function facingScanner(site: SitePoints, fit: Outcome, member: number): Outcome {
  const viewpoint = viewpointOf(site, member);
  if (!fit.shape || !viewpoint) return fit;
  if (fit.shape.kind !== 'plane') return fit;
  const { point, normal, outline } = fit.shape;
  if (dot(subtract(viewpoint, point), normal) >= 0) return fit;
  return { ...fit, shape: { ...fit.shape, normal: scale(normal, -1), outline: outline.toReversed() } };
}

/** From site into project coordinates, keeping only what a project stores. */
export function inProject({ origin }: SitePoints, fit: Outcome): Outcome {
  if (!fit.shape) return fit;
  const { shape, sigma, points, rms, coverage } = fit;
  return { shape: transformShape(shift(origin), shape), sigma, points, rms, coverage };
}

/** The final fit of a piece to its points, in project coordinates. */
export function finishPiece(site: SitePoints, { primitive, members }: Piece): Outcome {
  const sample = pick(site.points, someOf(members, MOST_FITTED));
  const adjusted = adjustRobustly(centredOn(primitive, sample), sample).primitive;
  return inProject(site, facingScanner(site, describeFit(adjusted, pick(site.points, members)), members[0]));
}

/** A robust fit to some of the site's points, in site coordinates. `earlier` is the start if it is of this kind. */
export function fitMembers(
  site: SitePoints,
  members: Uint32Array,
  kind: ShapeKind | 'best',
  earlier?: Shape,
): Outcome {
  const points = pick(site.points, members);
  const fit =
    kind === 'best'
      ? fitSimplest(points)
      : fitShape(kind, points, { start: earlier?.kind === kind ? earlier : undefined });
  return facingScanner(site, fit, members[0]);
}
