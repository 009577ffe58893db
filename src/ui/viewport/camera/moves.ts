import { transformPoint, turnAbout } from '../../../math/pose.ts';
import {
  frameFromDirections,
  type Matrix3,
  multiply,
  rotate,
  rotationFromVector,
  transpose,
  vectorFromRotation,
} from '../../../math/rotation.ts';
import { add, addScaled, dot, scale, subtract, type Vector3 } from '../../../math/vector.ts';
import { type Camera, depthOf, eyeOf, metresPerPixel, type View } from './camera.ts';

function turned(camera: Camera, pivot: Vector3, rotationVector: Vector3): Camera {
  const turn = turnAbout(pivot, rotationVector);
  const [right, up] = camera.rotation.map((row) => rotate(turn.rotation, row));
  return { ...camera, rotation: frameFromDirections(right, up), target: transformPoint(turn, camera.target) };
}

/**
 * Carries the camera round `pivot`, which stays where it is on the screen: by `swing` radians about the
 * vertical and by `rise` radians toward the zenith. The horizon stays level and the view never tips over.
 */
export function orbit(camera: Camera, pivot: Vector3, up: Vector3, swing: number, rise: number): Camera {
  const elevation = Math.atan2(dot(camera.rotation[2], up), dot(camera.rotation[1], up));
  const allowed = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + rise)) - elevation;
  return turned(turned(camera, pivot, scale(camera.rotation[0], -allowed)), pivot, scale(up, swing));
}

/** Moves the scene at the depth of `grabbed` by so many pixels to the right and down. */
export function pan(view: View, grabbed: Vector3, right: number, down: number): Camera {
  const metres = metresPerPixel(view, depthOf(view, grabbed));
  const step = add(scale(view.rotation[0], -right * metres), scale(view.rotation[1], down * metres));
  return { ...view, target: add(view.target, step) };
}

/** Multiplies the distance by `factor`; `point` stays where it is on the screen. */
export function zoom(camera: Camera, point: Vector3, factor: number): Camera {
  const target = addScaled(point, subtract(camera.target, point), factor);
  return { ...camera, target, distance: camera.distance * factor };
}

/** The same picture with the target at the depth of `point`, so that the scale bar holds there. */
export function focusOn(camera: Camera, point: Vector3): Camera {
  const depth = depthOf(camera, point);
  const target = addScaled(eyeOf(camera), camera.rotation[2], -depth);
  return { ...camera, target, distance: camera.orthographic ? camera.distance : depth };
}

export function rotationBetween(from: Matrix3, to: Matrix3, share: number): Matrix3 {
  const turn = vectorFromRotation(multiply(to, transpose(from)));
  return multiply(rotationFromVector(scale(turn, share)), from);
}

/** The camera `share` of the way through a flight. */
export function cameraBetween(from: Camera, to: Camera, share: number): Camera {
  return {
    rotation: rotationBetween(from.rotation, to.rotation, share),
    target: addScaled(from.target, subtract(to.target, from.target), share),
    distance: from.distance + (to.distance - from.distance) * share,
    orthographic: to.orthographic,
  };
}
