// A point or a direction is the first three lanes of a vector of four floats. The last lane means nothing.
import { List } from './memory';

/** Entry `index` of a flat array of x, y, z triples. */
export function vectorAt(triples: List<f32>, index: i32): v128 {
  return triples.vectorFrom(3 * index);
}

export function setVectorAt(triples: List<f32>, index: i32, vector: v128): void {
  v128.store64_lane(triples.addressOf(3 * index), vector, 0);
  triples[3 * index + 2] = zOf(vector);
}

export function xOf(vector: v128): f32 {
  return f32x4.extract_lane(vector, 0);
}

export function yOf(vector: v128): f32 {
  return f32x4.extract_lane(vector, 1);
}

export function zOf(vector: v128): f32 {
  return f32x4.extract_lane(vector, 2);
}

export function allX(vector: v128): v128 {
  return f32x4.shuffle(vector, vector, 0, 0, 0, 0);
}

export function allY(vector: v128): v128 {
  return f32x4.shuffle(vector, vector, 1, 1, 1, 1);
}

export function allZ(vector: v128): v128 {
  return f32x4.shuffle(vector, vector, 2, 2, 2, 2);
}

/** y, z, x. */
export function cycled(vector: v128): v128 {
  return f32x4.shuffle(vector, vector, 1, 2, 0, 0);
}

export function scale(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

export function addScaled(vector: v128, other: v128, factor: f32): v128 {
  return f32x4.add(vector, scale(other, factor));
}

export function dot(first: v128, second: v128): f32 {
  const products = f32x4.mul(first, second);
  return xOf(products) + yOf(products) + zOf(products);
}

export function cross(first: v128, second: v128): v128 {
  return cycled(f32x4.sub(f32x4.mul(first, cycled(second)), f32x4.mul(cycled(first), second)));
}

export function length(vector: v128): f32 {
  return sqrt(dot(vector, vector));
}

/** Some unit vector at right angles to a unit vector. */
export function perpendicular(direction: v128): v128 {
  const side = cross(direction, abs(xOf(direction)) < 0.6 ? f32x4(1, 0, 0, 0) : f32x4(0, 1, 0, 0));
  return scale(side, 1 / length(side));
}

export function square(value: f32): f32 {
  return value * value;
}

/** Lane by lane, from a vector for each coordinate of four vectors. */
export function squaredLengths(xs: v128, ys: v128, zs: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(xs, xs), f32x4.mul(ys, ys)), f32x4.mul(zs, zs));
}

export function sumOfLanes(vector: v128): f32 {
  return xOf(vector) + yOf(vector) + zOf(vector) + f32x4.extract_lane(vector, 3);
}

/** A linear map by its columns, and a shift after it. */
@unmanaged
export class Transform {
  first!: v128;
  second!: v128;
  third!: v128;
  shift!: v128;

  @inline
  turn(vector: v128): v128 {
    return f32x4.add(
      f32x4.add(f32x4.mul(this.first, allX(vector)), f32x4.mul(this.second, allY(vector))),
      f32x4.mul(this.third, allZ(vector)),
    );
  }

  @inline
  move(point: v128): v128 {
    return f32x4.add(this.turn(point), this.shift);
  }
}
