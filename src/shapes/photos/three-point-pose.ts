import type { Pose } from '../../math/pose.ts';
import { fitPose } from '../../math/rigid-fit.ts';
import { angleBetween, distance, scale, type Vector3 } from '../../math/vector.ts';

const STEPS = 64;
const BISECTIONS = 20;

/**
 * The poses (project from camera) at which three unit rays pass through three points. The first point's range
 * gives each other's in two ways, by the cosine rule; the search is for where those two lie the right way apart.
 */
export function threePointPoses(rays: readonly Vector3[], points: readonly Vector3[]): Pose[] {
  const others = [1, 2].map((index) => ({
    angle: angleBetween(rays[0], rays[index]),
    side: distance(points[0], points[index]),
  }));
  const furthest = Math.min(...others.map(({ angle, side }) => side / Math.sin(angle)));
  if (!(furthest > 0 && Number.isFinite(furthest))) return [];
  const placesAt = (step: number, signs: readonly number[]): Vector3[] => {
    // Steps are finest near the furthest range, where the square root is steep.
    const range = furthest * Math.sin((Math.PI * step) / (2 * STEPS));
    const ranges = others.map(
      ({ angle, side }, index) =>
        range * Math.cos(angle) +
        signs[index] * Math.sqrt(Math.max(0, side ** 2 - (range * Math.sin(angle)) ** 2)),
    );
    return [range, ...ranges].map((value, index) => scale(rays[index], value));
  };
  const lastSide = distance(points[1], points[2]);
  const poses: Pose[] = [];
  for (const signs of [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ]) {
    const isWide = (step: number): boolean => {
      const [, second, third] = placesAt(step, signs);
      return distance(second, third) > lastSide;
    };
    for (let step = 0, wasWide = isWide(0); step < STEPS; step++) {
      if (isWide(step + 1) === wasWide) continue;
      let root = step;
      for (let halving = 1; halving <= BISECTIONS; halving++)
        if (isWide(root + 2 ** -halving) === wasWide) root += 2 ** -halving;
      wasWide = !wasWide;
      const places = placesAt(root, signs);
      if (places.every((place) => place[2] > 0))
        poses.push(fitPose(places.map((source, index) => ({ source, target: points[index] }))));
    }
  }
  return poses;
}
