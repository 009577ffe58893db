// The surfels that agree with a pose, and the motions that they resist.
import { AGREES } from '../testimony';
import { create, List } from './memory';
import { MotionSums } from './motion-sums';
import { Probe } from './probe';
import { Scan } from './scan';
import { cross, dot, length, scale, vectorAt } from './vector';
import { partner, testify } from './witness';

/**
 * A surfel resists a motion that leaves its plane at more than this sine. Counting such surfels, rather
 * than summing squares, keeps the noise in a long wall's normals from passing for a hold along it.
 */
const LEAST_SINE: f32 = 0.2;

/** Callers read its first five floats. */
@unmanaged
export class Contacts {
  centre!: v128;
  count!: f32;
  /** From the centre, in units of their mean length. */
  arms!: List<v128>;
  normals!: List<v128>;
  partnerNormals!: List<v128>;
}

export function findContacts(probe: Probe, tolerance: f32): Contacts {
  const contacts = create<Contacts>();
  const arms = List.reserve<v128>(probe.count);
  contacts.arms = arms;
  contacts.normals = List.reserve<v128>(probe.count);
  contacts.partnerNormals = List.reserve<v128>(probe.count);
  let count = 0;
  let total = f32x4.splat(0);
  for (let index = 0; index < probe.count; index++) {
    const surfel = probe.asked[index];
    if (testify(probe, surfel, tolerance) !== AGREES) continue;
    if (spansCorner(probe.source, surfel) || spansCorner(probe.target, partner)) continue;
    total = f32x4.add(total, probe.position);
    arms[count] = probe.position;
    contacts.normals[count] = probe.normal;
    contacts.partnerNormals[count++] = vectorAt(probe.target.normals, partner);
  }
  contacts.count = f32(count);
  contacts.centre = scale(total, 1 / contacts.count);
  let lever: f32 = 0;
  for (let index = 0; index < count; index++) lever += length(f32x4.sub(arms[index], contacts.centre));
  for (let index = 0; index < count; index++)
    arms[index] = scale(f32x4.sub(arms[index], contacts.centre), contacts.count / lever);
  return contacts;
}

/** Far down a corridor the points are so sparse that a plane through the nearest ones cuts across it. */
function spansCorner(scan: Scan, surfel: i32): bool {
  return scan.radii[surfel] > 1.5 * scan.size && scan.residuals[surfel] > 3 * scan.noise;
}

export function sumStiffness(contacts: Contacts): MotionSums {
  const sums = MotionSums.create();
  for (let index = 0; index < i32(contacts.count); index++)
    sums.add(contacts.arms[index], contacts.normals[index], 0, 1);
  return sums;
}

/** `motion` is a turn and a shift. */
export function countResisting(contacts: Contacts, motion: List<f32>): i32 {
  const count = i32(contacts.count);
  const turn = vectorAt(motion, 0);
  const shift = vectorAt(motion, 1);
  let typicalMove: f32 = 0;
  for (let index = 0; index < count; index++)
    typicalMove += length(f32x4.add(cross(turn, contacts.arms[index]), shift)) / contacts.count;
  let resisting = 0;
  for (let index = 0; index < count; index++) {
    const move = f32x4.add(cross(turn, contacts.arms[index]), shift);
    const least = LEAST_SINE * max(length(move), typicalMove / 2);
    resisting += i32(
      min(abs(dot(contacts.normals[index], move)), abs(dot(contacts.partnerNormals[index], move))) > least,
    );
  }
  return resisting;
}
