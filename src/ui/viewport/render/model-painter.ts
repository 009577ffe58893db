import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DataTexture,
  DoubleSide,
  FloatType,
  GLSL3,
  Mesh,
  NoBlending,
  RawShaderMaterial,
  RGBAFormat,
  Sphere,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { invert, transformPoint } from '../../../math/pose.ts';
import { rotate, transpose } from '../../../math/rotation.ts';
import { sum } from '../../../math/statistics.ts';
import { dot } from '../../../math/vector.ts';
import { eyeFromProject, eyeOf } from '../camera/camera.ts';
import { sameMesh } from '../models/model-geometry.ts';
import { seenFromBehind } from '../models/models-in-view.ts';
import { channels } from '../palettes.ts';
import { clippingBefore, FAR_AWAY, unclipped } from '../scene/clipping.ts';
import { highestShown } from '../scene/layer-in-view.ts';
import type { ModelMesh, ViewportModel } from '../viewport-props.ts';
import {
  LOOKS,
  MODEL_BLEND_SHADER,
  MODEL_FRAGMENT_SHADER,
  MODEL_VERTEX_SHADER,
  MODELS_PER_ROW,
} from './model-shaders.ts';
import { pixelsPerDepth, projectionUniforms, type Shot } from './point-painter.ts';
import { createPicture, ScreenPass, setUniforms } from './screen-pass.ts';

/** All meshes in one, each still about its own origin, so that any number of them is one draw call. */
function mergedGeometry(meshes: readonly ModelMesh[]): BufferGeometry {
  const positions = new Float32Array(sum(meshes.map((mesh) => mesh.positions.length)));
  const indices = new Uint32Array(sum(meshes.map((mesh) => mesh.indices.length)));
  const slots = new Int32Array(positions.length / 3);
  let [vertex, entry] = [0, 0];
  for (const [slot, mesh] of meshes.entries()) {
    positions.set(mesh.positions, 3 * vertex);
    slots.fill(slot, vertex, vertex + mesh.positions.length / 3);
    for (const index of mesh.indices) indices[entry++] = vertex + index;
    vertex += mesh.positions.length / 3;
  }
  const geometry = new BufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  geometry.setAttribute('slot', new BufferAttribute(slots, 1));
  geometry.setIndex(new BufferAttribute(indices, 1));
  geometry.computeVertexNormals();
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** Origins reach the graphics card relative to the eye, which keeps them exact on a national grid. */
function tableOf(models: readonly ViewportModel[], { scene, view }: Shot): DataTexture {
  const rows = Math.ceil(models.length / MODELS_PER_ROW);
  const texels = new Float32Array(8 * MODELS_PER_ROW * rows);
  const toEye = eyeFromProject(view);
  const isBehind = seenFromBehind(scene, view);
  for (const [slot, model] of models.entries()) {
    const { mesh, color, state = 'normal' } = model;
    const look = LOOKS[state === 'normal' && isBehind(model) ? 'hidden' : state];
    texels.set([...transformPoint(toEye, mesh.origin), look, ...channels(color)], 8 * slot);
  }
  const table = new DataTexture(texels, 2 * MODELS_PER_ROW, rows, RGBAFormat, FloatType);
  table.needsUpdate = true;
  return table;
}

/** Lays the models over the picture of the points that is on the screen. */
export class ModelPainter {
  private readonly picture = createPicture();
  private readonly blend = new ScreenPass(MODEL_BLEND_SHADER, true);
  private readonly camera = new Camera();
  private readonly all = new Mesh(
    new BufferGeometry(),
    new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: MODEL_VERTEX_SHADER,
      fragmentShader: MODEL_FRAGMENT_SHADER,
      side: DoubleSide,
      blending: NoBlending,
    }),
  );
  private drawn: { models: readonly ViewportModel[]; shot: Shot } | null = null;

  constructor(private readonly renderer: WebGLRenderer) {
    this.all.frustumCulled = false;
  }

  paint(models: readonly ViewportModel[], shot: Shot, points: WebGLRenderTarget): void {
    if (models.length === 0) return;
    if (models !== this.drawn?.models || shot !== this.drawn.shot) this.draw(models, shot, points);
    this.blend.run(this.renderer, {
      colors: this.picture.texture,
      depths: this.picture.depthTexture,
      pointColors: points.texture,
      pointDepths: points.depthTexture,
      pixelsPerDepth: pixelsPerDepth(shot),
      reach: Math.round(shot.pixelRatio),
      tint: Number(shot.scene.paint !== 'value'),
    });
  }

  dispose(): void {
    for (const part of [this.picture, this.blend, this.all.geometry, this.all.material]) part.dispose();
  }

  private draw(models: readonly ViewportModel[], shot: Shot, points: WebGLRenderTarget): void {
    const { renderer, picture, all } = this;
    const before = this.drawn?.models ?? [];
    if (
      models.length !== before.length ||
      models.some(({ mesh }, slot) => !sameMesh(mesh, before[slot].mesh))
    ) {
      all.geometry.dispose();
      all.geometry = mergedGeometry(models.map(({ mesh }) => mesh));
    }
    const { scene, view } = shot;
    const clipping = clippingBefore(scene.clipping ?? unclipped(scene.frame), invert(eyeFromProject(view)));
    const table = tableOf(models, shot);
    setUniforms(all.material, {
      ...projectionUniforms(shot),
      table,
      eyeRotation: transpose(view.rotation).flat(),
      clipAxes: transpose(clipping.axes).flat(),
      clipLow: clipping.low,
      clipHigh: clipping.high,
      up: rotate(view.rotation, scene.up),
      cut: Math.min(FAR_AWAY, highestShown(scene, view) - dot(eyeOf(view), scene.up)),
    });
    picture.setSize(points.width, points.height);
    renderer.setRenderTarget(picture);
    renderer.setClearAlpha(0);
    renderer.clear();
    renderer.render(all, this.camera);
    renderer.setClearAlpha(1);
    table.dispose();
    this.drawn = { models, shot };
  }
}
