import type { FreeSpace } from '../../cloud/free-space.ts';
import { keepTree } from '../../cloud/kd-tree.ts';
import type { Surface } from '../../cloud/surface.ts';
import { beginWork } from '../../kernels/machine.ts';
import { indices } from '../../math/selection.ts';
import { type Vector3, vectorAt } from '../../math/vector.ts';
import type { NeighbourGraph } from '../neighbour-graph.ts';
import type { Planes } from '../planes.ts';

/** A place where a plane really ends. */
export interface BorderPoint {
  readonly plane: number;
  readonly position: Vector3;
  /** In the plane, away from it. */
  readonly outward: Vector3;
}

/**
 * The borders of the planes, less those that only the scanner's position made: shadows, and the limits of
 * its field of view. `skipped` marks surfels that need no look.
 */
export function findBorderPoints(
  surface: Surface,
  freeSpace: FreeSpace,
  graph: NeighbourGraph,
  { planes, planeOf }: Planes,
  skipped: Uint8Array,
): BorderPoint[] {
  const { surfels, detail, noise } = surface;
  const machine = beginWork();
  const { kernels } = machine;
  const [surfelTree, detailTree] = [surfels.positions, detail].map((points) => keepTree(machine, points));
  const ranges = machine.keep(freeSpace.ranges);
  const borders = kernels.findOpenSides(
    surfelTree,
    machine.put(graph.starts),
    machine.put(graph.neighbours),
    machine.put(planeOf),
    machine.put(skipped),
    machine.putFloats(planes.flatMap(({ normal }) => normal)),
  );
  kernels.reachEdges(borders, detailTree, surfels.size, noise);
  const count = kernels.keepTrueEdges(borders, freeSpace.rows, ranges, surfels.size);
  const found = machine.view(Float32Array, kernels.listBorders(borders), 7 * count);
  return indices(count).map((border) => {
    const own = found.subarray(7 * border);
    return { position: vectorAt(own, 0), outward: vectorAt(own, 1), plane: own[6] };
  });
}
