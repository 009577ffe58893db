import type { WebGLRenderer } from 'three';
import { transformPoint } from '../../../math/pose.ts';
import { depthOf, metresPerPixel } from '../camera/camera.ts';
import { countAtSpacing, type DisplayCloud } from '../cloud/display-cloud.ts';
import { isFlatSlice } from '../scene/layer-in-view.ts';
import { isSieved, keptShare } from '../scene/sieve.ts';
import type { ViewportModel } from '../viewport-props.ts';
import {
  FIRST_BUDGET,
  finerSpacing,
  LARGEST_BUDGET,
  nextBudget,
  reachOf,
  spacingForBudget,
  totalAtSpacing,
} from './budget.ts';
import { EYE_DOME_SHADER } from './eye-dome.ts';
import { ModelPainter } from './model-painter.ts';
import { PointPainter, pixelsPerDepth, type Shot } from './point-painter.ts';
import { createPicture, ScreenPass } from './screen-pass.ts';

/** A pause this long, in milliseconds, counts as the camera standing still. */
const SETTLING_TIME = 90;

/** A picture that is being drawn off screen. */
interface Pass {
  readonly spacing: number;
  readonly total: number;
  drawn: number;
  /** Those of the points so far that the masks and the clipping left. */
  kept: number;
}

function cloudsOf({ scene }: Shot): DisplayCloud[] {
  return scene.layers.map((layer) => layer.cloud);
}

/** Points closer together than this would share their pixels, even in the nearest part of the scene. */
function finestSpacing(shot: Shot): number {
  const { scene, view, pixelRatio } = shot;
  const depths = scene.layers.map(
    ({ cloud, pose }) => depthOf(view, transformPoint(pose, cloud.middle)) - cloud.radius,
  );
  const pixel = metresPerPixel(view, Math.max(0, Math.min(view.distance, ...depths))) / pixelRatio;
  return Math.max(0.7 * pixel, spacingForBudget(cloudsOf(shot), LARGEST_BUDGET));
}

/**
 * Shows each new shot at once with as many points as fit into a frame, then builds finer pictures off
 * screen, a frame's worth at a time. Only one frame is ever queued, so slow graphics never hold up the page.
 */
export class ProgressiveRenderer {
  private readonly picture = createPicture();
  private readonly eyeDome = new ScreenPass(EYE_DOME_SHADER);
  private readonly modelPainter: ModelPainter;
  private readonly painter: PointPainter;
  private readonly context: WebGL2RenderingContext;
  private budget = FIRST_BUDGET;
  private shot: Shot | null = null;
  private shownModels: readonly ViewportModel[] = [];
  private keptShare = 1;
  private shownAt = 0;
  private pass: Pass | null = null;
  private queued: { fence: WebGLSync | null; since: number; points: number } | null = null;

  constructor(private readonly renderer: WebGLRenderer) {
    renderer.autoClear = false;
    this.painter = new PointPainter(renderer);
    this.modelPainter = new ModelPainter(renderer);
    this.context = renderer.getContext() as WebGL2RenderingContext;
  }

  /** Whether the masks and the clipping left none of the scans' points. */
  get isEmpty(): boolean {
    return this.pass !== null && this.pass.total > 0 && this.pass.kept === 0;
  }

  /**
   * Does one frame's work toward `shot`, and tells whether its finest picture is on the screen. Other models
   * are laid over the points that are already drawn.
   */
  advance(shot: Shot, models: readonly ViewportModel[]): boolean {
    if (this.graphicsAreBusy()) return false;
    const clouds = cloudsOf(shot);
    const finest = finestSpacing(shot);
    if (shot !== this.shot || !this.pass) {
      const { layers } = shot.scene;
      if (shot.scene !== this.shot?.scene) this.keptShare = layers.some(isSieved) ? keptShare(layers) : 1;
      this.shot = shot;
      this.shownAt = performance.now();
      this.painter.keepOnly(layers);
      const reach = reachOf(this.budget, this.keptShare);
      this.pass = this.beginPass(shot, Math.max(finest, spacingForBudget(clouds, reach)));
    } else if (this.pass.drawn === this.pass.total && models === this.shownModels) {
      if (this.pass.spacing <= finest) return true;
      if (performance.now() - this.shownAt < SETTLING_TIME) return false;
      this.pass = this.beginPass(shot, finerSpacing(clouds, this.pass.total, finest));
    }
    this.continuePass(shot, models, this.pass);
    return false;
  }

  dispose(): void {
    this.painter.dispose();
    this.modelPainter.dispose();
    this.eyeDome.dispose();
    this.picture.dispose();
  }

  private graphicsAreBusy(): boolean {
    const { context, queued } = this;
    if (!queued) return false;
    if (queued.fence && context.getSyncParameter(queued.fence, context.SYNC_STATUS) === context.UNSIGNALED) {
      return true;
    }
    context.deleteSync(queued.fence);
    this.budget = nextBudget(this.budget, queued.points, performance.now() - queued.since);
    this.queued = null;
    return false;
  }

  private beginPass(shot: Shot, spacing: number): Pass {
    this.picture.setSize(this.context.drawingBufferWidth, this.context.drawingBufferHeight);
    this.renderer.setRenderTarget(this.picture);
    this.renderer.clear();
    return { spacing, total: totalAtSpacing(cloudsOf(shot), spacing), drawn: 0, kept: 0 };
  }

  private present(shot: Shot, models: readonly ViewportModel[]): void {
    const isLit = shot.scene.settings.eyeDomeLighting && !isFlatSlice(shot.scene, shot.view);
    this.eyeDome.run(this.renderer, {
      colors: this.picture.texture,
      depths: this.picture.depthTexture,
      pixelsPerDepth: isLit ? pixelsPerDepth(shot) : 0,
      reach: Math.round(shot.pixelRatio),
    });
    this.modelPainter.paint(models, shot, this.picture);
    this.shownModels = models;
  }

  private continuePass(shot: Shot, models: readonly ViewportModel[], pass: Pass): void {
    const since = performance.now();
    const end = Math.min(pass.total, pass.drawn + reachOf(this.budget, this.keptShare));
    const keptBefore = pass.kept;
    this.renderer.setRenderTarget(this.picture);
    let before = 0;
    for (const layer of shot.scene.layers) {
      const count = countAtSpacing(layer.cloud, pass.spacing);
      const [from, to] = [Math.max(0, pass.drawn - before), Math.min(count, end - before)];
      if (from < to) pass.kept += this.painter.paint(layer, shot, pass.spacing, from, to);
      before += count;
    }
    if (end === pass.total) this.present(shot, models);
    const fence = this.context.fenceSync(this.context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.context.flush();
    this.queued = { fence, since, points: pass.kept - keptBefore };
    pass.drawn = end;
  }
}
