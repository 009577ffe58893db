import { BufferAttribute, BufferGeometry, type Material, Points, Sphere } from 'three';
import type { TiledPoints } from '../cloud/display-cloud.ts';
import type { Layer } from '../scene/layers.ts';
import type { Piece } from '../scene/pieces.ts';
import { isSieved, type Sieve, sameSieve, sieveOf } from '../scene/sieve.ts';
import { KeptPoints } from './kept-points.ts';

/** Points are uploaded, sorted out and drawn in chunks of this many. */
export const CHUNK_POINTS = 1 << 16;

/** An overview or a detail on the graphics card, in chunks that are uploaded only when first drawn. */
export class CloudBuffers {
  private readonly chunks: Points[] = [];
  private readonly kept: { points: KeptPoints; index: BufferAttribute }[] = [];
  private sieved: { piece: Piece; sieve: Sieve } | null = null;

  constructor(
    private readonly points: TiledPoints,
    readonly values: Layer['values'],
  ) {}

  /**
   * An object that draws the piece's kept points from `start` up to `end`, which lie in one chunk, and how many
   * points drawing it will upload.
   */
  run(piece: Piece, start: number, end: number, material: Material): { object: Points; uploads: number } {
    const number = Math.floor(start / CHUNK_POINTS);
    const first = number * CHUNK_POINTS;
    const isNew = !this.chunks[number];
    this.chunks[number] ??= this.chunkFrom(first);
    const object = this.chunks[number];
    if (piece.tiles || isSieved(piece.layer)) this.keepOnly(piece, number, start - first, end - first);
    else object.geometry.setIndex(null).setDrawRange(start - first, end - start);
    object.material = material;
    return { object, uploads: isNew ? object.geometry.attributes.position.count : 0 };
  }

  dispose(): void {
    // A geometry frees only the index that it holds.
    for (const [number, chunk] of this.chunks.entries()) {
      chunk?.geometry.setIndex(this.kept[number]?.index ?? null).dispose();
    }
  }

  /** Has a chunk draw only those of its points from `from` up to `to` that pass the piece's sieve. */
  private keepOnly(piece: Piece, number: number, from: number, to: number): void {
    if (!this.sieved || !sameSieve(this.sieved.piece, piece)) this.sieved = { piece, sieve: sieveOf(piece) };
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
    const { points: cloud, values } = this;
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
