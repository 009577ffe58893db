import { BufferAttribute, BufferGeometry, type Material, Points, Sphere } from 'three';
import type { DisplayCloud } from '../cloud/display-cloud.ts';
import type { Layer } from '../scene/layers.ts';
import { isSieved, type Sieve, sameSieve, sieveOf } from '../scene/sieve.ts';
import { KeptPoints } from './kept-points.ts';

/** Few enough to upload within a frame. */
const CHUNK_POINTS = 1 << 18;

/** A cloud on the graphics card, in chunks that are uploaded only when first drawn. */
export class CloudBuffers {
  private readonly chunks: Points[] = [];
  private readonly kept: { points: KeptPoints; index: BufferAttribute }[] = [];
  private sieved: { layer: Layer; sieve: Sieve } | null = null;

  constructor(
    readonly cloud: DisplayCloud,
    readonly values: Layer['values'],
  ) {}

  /** Objects that draw the layer's kept points from `start` up to `end`. */
  run(layer: Layer, start: number, end: number, material: Material): Points[] {
    const objects: Points[] = [];
    for (let index = Math.floor(start / CHUNK_POINTS); index * CHUNK_POINTS < end; index++) {
      const first = index * CHUNK_POINTS;
      this.chunks[index] ??= this.chunkFrom(first);
      const chunk = this.chunks[index];
      const [from, to] = [Math.max(0, start - first), Math.min(end - first, CHUNK_POINTS)];
      if (isSieved(layer)) this.keepOnly(layer, index, from, to);
      else chunk.geometry.setIndex(null).setDrawRange(from, to - from);
      chunk.material = material;
      if (chunk.geometry.drawRange.count > 0) objects.push(chunk);
    }
    return objects;
  }

  dispose(): void {
    // A geometry frees only the index that it holds.
    for (const [number, chunk] of this.chunks.entries()) {
      chunk?.geometry.setIndex(this.kept[number]?.index ?? null).dispose();
    }
  }

  /** Has a chunk draw only those of its points from `from` up to `to` that pass the layer's sieve. */
  private keepOnly(layer: Layer, number: number, from: number, to: number): void {
    if (!this.sieved || !sameSieve(this.sieved.layer, layer)) this.sieved = { layer, sieve: sieveOf(layer) };
    const { geometry } = this.chunks[number];
    if (!this.kept[number]) {
      const points = new KeptPoints(number * CHUNK_POINTS, geometry.attributes.position.count);
      this.kept[number] = { points, index: new BufferAttribute(points.indices, 1) };
    }
    const { points, index } = this.kept[number];
    const known = points.examine(this.sieved.sieve, to);
    if (points.count > known) {
      index.addUpdateRange(known, points.count - known);
      index.needsUpdate = true;
    }
    const skipped = points.before(from);
    geometry.setIndex(index).setDrawRange(skipped, points.before(to) - skipped);
  }

  private chunkFrom(first: number): Points {
    const { cloud, values } = this;
    const end = Math.min(cloud.count, first + CHUNK_POINTS);
    const part = (
      array: Float32Array | Int8Array | Uint8Array | Int32Array,
      width: number,
    ): BufferAttribute =>
      new BufferAttribute(array.subarray(width * first, width * end), width, array instanceof Uint8Array);
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', part(cloud.positions, 3));
    geometry.setAttribute('surface', part(cloud.surfaces, 4));
    if (values) geometry.setAttribute('value', part(values, values === cloud.colors ? 3 : 1));
    // Without one, three would walk through all the points to find it.
    geometry.boundingSphere = new Sphere();
    const points = new Points(geometry);
    points.frustumCulled = false;
    return points;
  }
}
