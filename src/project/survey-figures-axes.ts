// Which way the plan faces, and directions in words.
import { frameFromDirections, type Matrix3, NO_ROTATION, rotate } from '../math/rotation.ts';
import { best } from '../math/selection.ts';
import { cross, dot, scale, type Vector3 } from '../math/vector.ts';
import type { WeakDirection } from '../registration/weak-direction.ts';
import type { Project } from './project.ts';
import { standingOf } from './standing.ts';

export interface PlanAxes {
  /** To the right on the plan, up the page, and the vertical: as rows, in the frame of one group of scans. */
  readonly axes: Matrix3;
  /** Such as "east" or "x", for the first two. */
  readonly names: readonly [string, string];
}

const AXIS_NAMES = ['x', 'y', 'z'];

export function planAxesOf(project: Project, group = 0): PlanAxes {
  const { scans, network } = standingOf(project);
  if (group === 0 && network.onControl) return { axes: NO_ROTATION, names: ['east', 'north'] };
  const first = project.scans.find(({ id }) => scans.get(id)?.group === group);
  const pose = first && scans.get(first.id)?.poseInGroup;
  const up = pose && first.up ? rotate(pose.rotation, first.up) : NO_ROTATION[2];
  // A tripod leans a little, and the plan follows the frame's own axis.
  const [nearest] = best(NO_ROTATION, (axis) => Math.abs(dot(axis, up)));
  const vertical = scale(nearest, Math.sign(dot(nearest, up)));
  const [, right] = frameFromDirections(vertical, NO_ROTATION[nearest[0] ? 1 : 0]);
  const ahead = cross(vertical, right);
  return { axes: [right, ahead, vertical], names: [nameOf(right), nameOf(ahead)] };
}

function nameOf(axis: Vector3): string {
  const index = axis.findIndex((part) => Math.abs(part) > 0.5);
  return `${axis[index] < 0 ? '−' : ''}${AXIS_NAMES[index]}`;
}

/** Such as "slide N–S" or "tilt about x". The motion is in the frame of `plan`. */
export function describeMotion({ kind, direction }: WeakDirection, plan: PlanAxes): string {
  const [right, ahead, up] = rotate(plan.axes, direction);
  if (Math.abs(up) > Math.SQRT1_2) return kind === 'slide' ? 'slide up and down' : 'turn about the vertical';
  const eighth = (Math.round(Math.atan2(ahead, right) / (Math.PI / 4)) + 4) % 4;
  if (plan.names[0] === 'east')
    return `${kind === 'slide' ? 'slide' : 'tilt about'} ${['E–W', 'NE–SW', 'N–S', 'NW–SE'][eighth]}`;
  const [first, second] = plan.names.map((name) => name.slice(-1));
  const line = eighth % 2 === 1 ? 'a diagonal' : eighth === 0 ? first : second;
  return `${kind === 'slide' ? 'slide along' : 'tilt about'} ${line}`;
}
