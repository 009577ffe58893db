import { Camera, GLSL3, Matrix4, RawShaderMaterial, type WebGLRenderer } from 'three';
import { poseToRows, transformPoint } from '../../../math/pose.ts';
import { distance, ZERO } from '../../../math/vector.ts';
import { eyeOf, focalLength, metresPerPixel, nearestDepth, type View } from '../camera/camera.ts';
import { channels, NEUTRAL_COLOR } from '../palettes.ts';
import { FAR_AWAY } from '../scene/clipping.ts';
import { isFlatSlice, layerInView } from '../scene/layer-in-view.ts';
import type { Layer, Paint, Scene } from '../scene/layers.ts';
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

function uniformsFor(layer: Layer, shot: Shot, spacing: number): Record<string, unknown> {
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
    cloudSize: layer.cloud.size,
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
  private readonly buffers = new Map<number, CloudBuffers>();
  private readonly materials = new Map<Paint, RawShaderMaterial>();
  /** The shaders project by themselves. */
  private readonly camera = new Camera();

  constructor(private readonly renderer: WebGLRenderer) {}

  /** Frees the buffers that these layers no longer use. */
  keepOnly(layers: readonly Layer[]): void {
    for (const [id, buffers] of this.buffers) {
      const layer = layers.find((candidate) => candidate.id === id);
      if (layer?.cloud === buffers.cloud && layer.values === buffers.values) continue;
      buffers.dispose();
      this.buffers.delete(id);
    }
  }

  /**
   * Draws a layer's points from `start` up to `end`, as large as a prefix of this spacing needs them, and
   * tells how many of them its mask and clipping left.
   */
  paint(layer: Layer, shot: Shot, spacing: number, start: number, end: number): number {
    const material = this.materialFor(paintOf(layer, shot.scene.paint).mode);
    setUniforms(material, uniformsFor(layer, shot, spacing));
    const buffers = this.buffers.get(layer.id) ?? new CloudBuffers(layer.cloud, layer.values);
    this.buffers.set(layer.id, buffers);
    let painted = 0;
    for (const object of buffers.run(layer, start, end, material)) {
      this.renderer.render(object, this.camera);
      painted += object.geometry.drawRange.count;
    }
    return painted;
  }

  dispose(): void {
    this.keepOnly([]);
    for (const material of this.materials.values()) material.dispose();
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
