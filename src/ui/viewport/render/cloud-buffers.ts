import { BufferAttribute, BufferGeometry, type Material, Points, Sphere } from 'three';
import type { DisplayCloud } from '../cloud/display-cloud.ts';
import type { Layer } from '../scene/layers.ts';

/** Few enough to upload within a frame. */
const CHUNK_POINTS = 1 << 18;

/** A cloud on the graphics card, in chunks that are uploaded only when first drawn. */
export class CloudBuffers {
  private readonly chunks: Points[] = [];

  constructor(
    readonly cloud: DisplayCloud,
    readonly values: Layer['values'],
  ) {}

  /** Objects that draw the points from `start` up to `end`. */
  slice(start: number, end: number, material: Material): Points[] {
    const objects: Points[] = [];
    for (let index = Math.floor(start / CHUNK_POINTS); index * CHUNK_POINTS < end; index++) {
      const first = index * CHUNK_POINTS;
      this.chunks[index] ??= this.chunkFrom(first);
      const chunk = this.chunks[index];
      const from = Math.max(start, first);
      chunk.geometry.setDrawRange(from - first, Math.min(end, first + CHUNK_POINTS) - from);
      chunk.material = material;
      objects.push(chunk);
    }
    return objects;
  }

  dispose(): void {
    for (const chunk of this.chunks) chunk?.geometry.dispose();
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
