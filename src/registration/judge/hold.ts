import { beginWork } from '../../kernels/machine.ts';
import type { Pose } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { length, normalize, type Vector3, vectorAt } from '../../math/vector.ts';
import { putProbe, takeEquations } from '../probe.ts';
import type { Witness } from './witness.ts';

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

/** Tries each of the six modes in which the agreeing surfels can be moved (kernels/assembly/contacts.ts). */
export function measureHold(witness: Witness, pose: Pose, samples: number): Hold {
  const machine = beginWork();
  const { kernels } = machine;
  const probe = putProbe(machine, witness, pose, witness.source.order.subarray(0, samples));
  const contacts = kernels.findContacts(probe, witness.tolerance);
  const [x, y, z, , count] = machine.view(Float32Array, contacts, 5);
  if (count < 6)
    return { resisting: 0, share: 0, kind: 'slide', direction: [1, 0, 0], centre: pose.translation };

  const modes = takeEquations(machine, kernels.sumStiffness(contacts)).modes();
  const holds = modes.map(({ direction: motion }): Hold => {
    const resisting = kernels.countResisting(contacts, machine.putFloats(motion));
    const slides = length(vectorAt(motion, 1)) > length(vectorAt(motion, 0));
    return {
      resisting,
      share: resisting / count,
      kind: slides ? 'slide' : 'turn',
      direction: normalize(vectorAt(motion, slides ? 1 : 0)),
      centre: [x, y, z],
    };
  });
  return best(holds, ({ resisting }) => -resisting)[0];
}
