// Carries surfels of one scan into the other scan and looks at what is there.

import { create, List } from './memory';
import { Scan } from './scan';
import { findNearest } from './search';
import { dot, Transform, vectorAt } from './vector';

@unmanaged
export class Probe {
  /** The surfel last carried over, in the target's coordinates. */
  position!: v128;
  normal!: v128;
  /** From the nearest surfel of the target, along that surfel's normal. */
  height!: f32;
  /** The cosine between the two normals; never negative where their signs mean nothing. */
  alignment!: f32;
  source!: Scan;
  target!: Scan;
  pose!: Transform;
  oriented!: bool;
  /** The larger of the two scans' surfel sizes. */
  size!: f32;
  /** The source's surfels to carry. */
  asked!: List<i32>;
  count!: i32;

  @inline
  carry(surfel: i32): void {
    this.position = this.pose.move(vectorAt(this.source.positions, surfel));
    this.normal = this.pose.turn(vectorAt(this.source.normals, surfel));
  }

  /** The target's nearest surfel within `reach`, or -1. */
  @inline
  findPartner(reach: f32): i32 {
    const partner = findNearest(this.target.tree, this.position, reach);
    if (partner < 0) return partner;
    const normal = vectorAt(this.target.normals, partner);
    this.height = dot(f32x4.sub(this.position, vectorAt(this.target.positions, partner)), normal);
    this.alignment = this.align(normal);
    return partner;
  }

  @inline
  align(normal: v128): f32 {
    const cosine = dot(this.normal, normal);
    return this.oriented ? cosine : abs(cosine);
  }
}

export function createProbe(
  source: Scan,
  target: Scan,
  pose: Transform,
  asked: List<i32>,
  count: i32,
): Probe {
  const probe = create<Probe>();
  probe.source = source;
  probe.target = target;
  probe.pose = pose;
  probe.oriented = source.freeRows > 0 && target.freeRows > 0;
  probe.size = max(source.size, target.size);
  probe.asked = asked;
  probe.count = count;
  return probe;
}

/** The height of each surfel over a partner within `reach` that faces the same way; NaN where it has none. */
export function measureHeights(probe: Probe, reach: f32, leastAlignment: f32): List<f32> {
  const heights = List.reserve<f32>(probe.count);
  for (let index = 0; index < probe.count; index++) {
    probe.carry(probe.asked[index]);
    const faces = probe.findPartner(reach) >= 0 && probe.alignment > leastAlignment;
    heights[index] = faces ? probe.height : f32.NaN;
  }
  return heights;
}
