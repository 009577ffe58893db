import { Matrix } from 'ml-matrix';
import type { Pose } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import type { Precision } from '../link.ts';
import { LOOSE_WIDENING, loosestMotion } from '../weak-direction.ts';
import { type Edge, pivotOf, transformOf } from './forest.ts';
import { asCovariance, linkRows, type Tie } from './ties.ts';

/** Standard deviations in metres: of a link that was never refined, and of one that must not give. */
const LOOSE = 0.1;
const RIGID = 1e-6;
/** The lever at which a turn is weighed against a shift where the overlap's own size is not known. */
const USUAL_SPREAD = 5;

/** Whether the link's precision is that of the candidate in use. */
export function isMeasured({ link, candidate }: Edge): boolean {
  return candidate === 0 && Boolean(link.precision?.covariance);
}

/** A pose that the user accepted without refining is meant exactly. */
export function isRigid(edge: Edge): boolean {
  return Boolean(edge.link.locked || (edge.link.byUser && !isMeasured(edge)));
}

/**
 * A link as one observation. Its pose and covariance sum up the normal equations of all its surface
 * correspondences, so adjusting these is adjusting the correspondences. With `surfacesOnly` the link's targets
 * are left out of it, because they take part as tie points.
 */
export function linkTie(edge: Edge, bodies: readonly number[], surfacesOnly: boolean): Tie {
  const { link } = edge;
  const apart = surfacesOnly && isMeasured(edge) ? link.targets : undefined;
  const solution: { transform: Pose; precision: Precision | null; firm?: boolean } = apart?.surfaces ?? {
    transform: transformOf(edge),
    precision: isMeasured(edge) && !apart ? link.precision : null,
  };
  const { transform, precision, firm = true } = solution;
  const pivot = precision?.pivot ?? pivotOf(link);
  const spread = precision?.details?.spread ?? USUAL_SPREAD;
  const looseness = indices(6).map((index) => (index < 3 ? spread ** -2 : 1));
  const measured =
    precision?.covariance &&
    Matrix.diag(looseness)
      .mul(RIGID ** 2)
      .add(precision.covariance);
  if (measured && !firm) {
    const loosest = Matrix.columnVector(loosestMotion(measured.to2DArray(), spread));
    measured.add(loosest.mmul(loosest.transpose()).mul(LOOSE_WIDENING ** 2 - 1));
  }
  return {
    bodies,
    covariance: (measured && asCovariance(measured)) ?? Matrix.diag(looseness).mul(LOOSE ** 2),
    looseness,
    leastBlunder:
      precision && !link.byUser && !link.locked ? 2 * precision.sigmaNaught : Number.POSITIVE_INFINITY,
    linearize: (own) => linkRows(own, transform, pivot),
  };
}

/** The link as an observation that outweighs all others. */
export function rigidTie(edge: Edge, { bodies, looseness }: Tie): Tie {
  return {
    bodies,
    covariance: Matrix.diag([...looseness]).mul(RIGID ** 2),
    looseness: looseness.map(() => 0),
    leastBlunder: Number.POSITIVE_INFINITY,
    linearize: (own) => linkRows(own, transformOf(edge), pivotOf(edge.link)),
  };
}
