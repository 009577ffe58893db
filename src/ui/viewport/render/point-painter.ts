import { Camera, GLSL3, Matrix4, RawShaderMaterial, type WebGLRenderer } from 'three';
import { poseToRows, transformPoint } from '../../../math/pose.ts';
import { distance, ZERO } from '../../../math/vector.ts';
import { eyeOf, focalLength, metresPerPixel, nearestDepth, type Size, type View } from '../camera/camera.ts';
import type { TiledPoints } from '../cloud/display-cloud.ts';
import { valuesOf } from '../detail/readings.ts';
import { channels, NEUTRAL_COLOR } from '../palettes.ts';
import { FAR_AWAY } from '../scene/clipping.ts';
import { isFlatSlice, layerInView } from '../scene/layer-in-view.ts';
import type { Layer, Paint, Scene } from '../scene/layers.ts';
import type { Piece } from '../scene/pieces.ts';
import { NO_VALUE_COLOR } from '../value-colors.ts';
import { CloudBuffers } from './cloud-buffers.ts';
import { DEPTH_OCTAVES, POINT_FRAGMENT_SHADER, pointVertexShader } from './point-shader.ts';
import { setUniforms } from './screen-pass.ts';

/** Discs this many spacings wide just close a surface. */
const SPLAT_PER_SPACING = 1.6;

/** What one picture shows. */
export interface Shot {
  readonly scene: Scene;
  readonly view: View;
  readonly pixelRatio: number;
  /** Of the canvas. */
  readonly size: Size;
}

function depthLimit({ scene, view }: Shot): number {
  if (!view.orthographic) return nearestDepth(view);
  const reaches = scene.layers.map(
    ({ cloud, pose }) => distance(eyeOf(view), transformPoint(pose, cloud.middle)) + 2 * cloud.size,
  );
  return Math.max(view.distance, ...reaches);
}

/** How many pixels across the screen are as long as one unit of stored depth. */
export function pixelsPerDepth(shot: Shot): number {
  const { view, pixelRatio } = shot;
  if (view.orthographic) return (4 * depthLimit(shot) * pixelRatio) / metresPerPixel(view);
  return 2 * DEPTH_OCTAVES * Math.LN2 * focalLength(view) * pixelRatio;
}

/** Modes that need values fall back to one plain colour for a scan without them. */
function paintOf(layer: Layer, mode: Paint): { mode: Paint; color: string } {
  if (layer.values || mode === 'height' || mode === 'scan') return { mode, color: layer.color };
  return { mode: 'scan', color: mode === 'value' ? NO_VALUE_COLOR : NEUTRAL_COLOR };
}

/** What points and models need alike to find their place on the screen. */
export function projectionUniforms(shot: Shot): Record<string, unknown> {
  const { view, pixelRatio } = shot;
  return {
    orthographic: view.orthographic,
    depthLimit: depthLimit(shot),
    halfScreen: [(view.width * pixelRatio) / 2, (view.height * pixelRatio) / 2],
    focalLength: focalLength(view) * pixelRatio,
    targetDistance: view.distance,
  };
}

/** A scan with nothing to tell must not cover one that has. */
function isBackdrop(layer: Layer, { paint, layers }: Scene): boolean {
  const isReading = paint === 'conflict' || paint === 'value';
  return layer.dimmed || (isReading && !layer.values && layers.some(({ values }) => values));
}

function uniformsFor({ layer, points, spacing }: Piece, shot: Shot): Record<string, unknown> {
  const { scene, view, pixelRatio } = shot;
  const { paint, valueScale } = scene;
  const { pointSize } = scene.settings;
  const { eyeFromOffsets, seenFrom, up, heights, cut, indoors, largestSplat } = layerInView(
    layer,
    scene,
    view,
  );
  return {
    ...projectionUniforms(shot),
    eyeFromOffsets: new Matrix4().fromArray(poseToRows(eyeFromOffsets).flat()).transpose(),
    up,
    heights: [heights[0], Math.max(heights[1], heights[0] + 1e-4 * view.distance)],
    cut: Math.min(cut, FAR_AWAY),
    indoors,
    hideBacks: seenFrom !== null,
    seenFrom: seenFrom ?? ZERO,
    cloudSize: points.size,
    prefixSpacing: spacing,
    splat: [
      SPLAT_PER_SPACING * pointSize,
      Math.max(1, 1.5 * pointSize * pixelRatio),
      largestSplat * pointSize * pixelRatio,
    ],
    scanColor: channels(paintOf(layer, paint).color),
    firstDepth: isBackdrop(layer, scene) ? 0.5 : 0,
    brightness: layer.dimmed ? 0.45 : 1,
    sliced: isFlatSlice(scene, view),
    limit: valueScale?.limit ?? 1,
    isSigned: valueScale?.signed ?? false,
  };
}

/** Draws runs of points into the renderer's current target, and owns their buffers and shaders. */
export class PointPainter {
  private readonly buffers = new Map<TiledPoints, CloudBuffers>();
  private readonly materials = new Map<Paint, RawShaderMaterial>();
  /** The shaders project by themselves. */
  private readonly camera = new Camera();

  constructor(private readonly renderer: WebGLRenderer) {}

  /** Frees the buffers of the overviews and the details that the scene no longer has. */
  keepOnly({ layers, details }: Scene): void {
    const live = new Set<TiledPoints>(
      layers.flatMap(({ cloud }) => [cloud, ...(details.get(cloud) ?? []).map(({ points }) => points)]),
    );
    for (const [points, buffers] of this.buffers) {
      if (live.has(points)) continue;
      buffers.dispose();
      this.buffers.delete(points);
    }
  }

  /**
   * Draws a piece's points from `start` up to `end`, which lie in one chunk. Tells how many of them were left
   * to draw, and how many points it uploaded.
   */
  paint(piece: Piece, shot: Shot, start: number, end: number): { kept: number; uploads: number } {
    const material = this.materialFor(paintOf(piece.layer, shot.scene.paint).mode);
    const { object, uploads } = this.buffersFor(piece).run(piece, start, end, material);
    setUniforms(material, uniformsFor(piece, shot));
    const kept = object.geometry.drawRange.count;
    // A new chunk is uploaded even if none of it shows yet, so that it counts against this frame's share.
    if (kept > 0 || uploads > 0) this.renderer.render(object, this.camera);
    return { kept, uploads };
  }

  dispose(): void {
    for (const owner of [...this.buffers.values(), ...this.materials.values()]) owner.dispose();
  }

  private buffersFor(piece: Piece): CloudBuffers {
    const values = valuesOf(piece);
    const known = this.buffers.get(piece.points);
    if (known && known.values === values) return known;
    known?.dispose();
    const buffers = new CloudBuffers(piece.points, values);
    this.buffers.set(piece.points, buffers);
    return buffers;
  }

  private materialFor(mode: Paint): RawShaderMaterial {
    const material =
      this.materials.get(mode) ??
      new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: pointVertexShader(mode),
        fragmentShader: POINT_FRAGMENT_SHADER,
      });
    this.materials.set(mode, material);
    return material;
  }
}
