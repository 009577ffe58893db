import type { Surface } from '../../cloud/surface.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import type { Pose } from '../../math/pose.ts';
import { meanOf } from '../../math/rigid-fit.ts';
import { best } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { distance, dot, length, normalize, type Vector3, vectorAt } from '../../math/vector.ts';
import { MotionBasis } from '../motion.ts';
import { AGREES, type Witness } from './witness.ts';

/** How firmly the shared surfaces fix a pose against the motion that they resist least. */
export interface Hold {
  /** The number of agreeing surfels that resist it, and their share of all that agree. */
  readonly resisting: number;
  readonly share: number;
  readonly kind: 'slide' | 'turn';
  /** The direction of the slide or the axis of the turn, in the target's coordinates. */
  readonly direction: Vector3;
  /** The middle of the shared surface. */
  readonly centre: Vector3;
}

interface Contact {
  readonly position: Vector3;
  readonly normal: Vector3;
  readonly partnerNormal: Vector3;
}

/**
 * A surfel resists a motion that leaves its plane at more than this sine. Counting such surfels, rather
 * than summing squares, keeps the noise in a long wall's normals from passing for a hold along it.
 */
const LEAST_SINE = 0.2;

export function measureHold(witness: Witness, pose: Pose, samples: number): Hold {
  const contacts = findContacts(witness, pose, samples);
  if (contacts.length < 6)
    return { resisting: 0, share: 0, kind: 'slide', direction: [1, 0, 0], centre: pose.translation };
  const centre = meanOf(contacts.map(({ position }) => position));
  const lever = sum(contacts.map(({ position }) => distance(position, centre))) / contacts.length;
  const basis = new MotionBasis(centre, lever);
  const equations = new NormalEquations(6);
  for (const { position, normal } of contacts) equations.add(basis.derivatives(position, ...normal), 0);

  const holds = equations.modes().map(({ direction: motion }): Hold => {
    const moves = contacts.map(({ position }) => basis.displacement(motion, position));
    const typicalMove = sum(moves.map(length)) / moves.length;
    const resisting = contacts.filter(({ normal, partnerNormal }, index) => {
      const least = LEAST_SINE * Math.max(length(moves[index]), typicalMove / 2);
      return (
        Math.abs(dot(normal, moves[index])) > least && Math.abs(dot(partnerNormal, moves[index])) > least
      );
    }).length;
    const slides = length(vectorAt(motion, 1)) > length(vectorAt(motion, 0));
    const direction = normalize(vectorAt(motion, slides ? 1 : 0));
    return {
      resisting,
      share: resisting / contacts.length,
      kind: slides ? 'slide' : 'turn',
      direction,
      centre,
    };
  });
  return best(holds, ({ resisting }) => -resisting)[0];
}

function findContacts(witness: Witness, pose: Pose, samples: number): Contact[] {
  const contacts: Contact[] = [];
  witness.setPose(pose);
  for (const surfel of witness.source.order.subarray(0, samples)) {
    if (witness.testify(surfel) !== AGREES) continue;
    const partner = witness.findPartner(Number.POSITIVE_INFINITY);
    if (spansCorner(witness.source, surfel) || spansCorner(witness.target, partner)) continue;
    contacts.push({
      position: vectorAt(witness.position, 0),
      normal: vectorAt(witness.normal, 0),
      partnerNormal: vectorAt(witness.target.surfels.normals, partner),
    });
  }
  return contacts;
}

/** Far down a corridor the points are so sparse that a plane through the nearest ones cuts across it. */
function spansCorner({ surfels, noise }: Surface, surfel: number): boolean {
  return surfels.radii[surfel] > 1.5 * surfels.size && surfels.residuals[surfel] > 3 * noise;
}
