export type Vector2 = readonly [number, number];

/** Positive if the path from `a` through `b` to `c` turns left. */
function turn(a: Vector2, b: Vector2, c: Vector2): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The corners, anticlockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Vector2[]): Vector2[] {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (ordered: readonly Vector2[]): Vector2[] => {
    const corners: Vector2[] = [];
    for (const point of ordered) {
      while (corners.length > 1 && turn(corners[corners.length - 2], corners[corners.length - 1], point) <= 0)
        corners.pop();
      corners.push(point);
    }
    return corners.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.reverse())];
}

/** By the even-odd rule, so the polygon may be concave or cross itself. */
export function isInPolygon(polygon: readonly Vector2[], x: number, y: number): boolean {
  let inside = false;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const crosses = from[1] > y !== to[1] > y;
    if (crosses && x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1])) inside = !inside;
    from = to;
  }
  return inside;
}

export function distanceToBorder(polygon: readonly Vector2[], x: number, y: number): number {
  let least = Number.POSITIVE_INFINITY;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const sideX = to[0] - from[0];
    const sideY = to[1] - from[1];
    const along = ((x - from[0]) * sideX + (y - from[1]) * sideY) / (sideX * sideX + sideY * sideY) || 0;
    const share = Math.max(0, Math.min(1, along));
    least = Math.min(least, (x - from[0] - share * sideX) ** 2 + (y - from[1] - share * sideY) ** 2);
    from = to;
  }
  return Math.sqrt(least);
}
