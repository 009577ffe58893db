import { DepthTexture, FloatType, NearestFilter, type WebGLRenderer, WebGLRenderTarget } from 'three';
import { transformPoint } from '../../../math/pose.ts';
import { depthOf, metresPerPixel } from '../camera/camera.ts';
import { countAtSpacing, type DisplayCloud } from '../cloud/display-cloud.ts';
import {
  FIRST_BUDGET,
  finerSpacing,
  LARGEST_BUDGET,
  nextBudget,
  spacingForBudget,
  totalAtSpacing,
} from './budget.ts';
import { EyeDome } from './eye-dome.ts';
import { PointPainter, pixelsPerDepth, type Shot } from './point-painter.ts';

/** A pause this long, in milliseconds, counts as the camera standing still. */
const SETTLING_TIME = 90;

/** A picture that is being drawn off screen. */
interface Pass {
  readonly spacing: number;
  readonly total: number;
  drawn: number;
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
  private readonly picture = new WebGLRenderTarget(1, 1, {
    depthTexture: new DepthTexture(1, 1, FloatType),
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  private readonly eyeDome = new EyeDome();
  private readonly painter: PointPainter;
  private readonly context: WebGL2RenderingContext;
  private budget = FIRST_BUDGET;
  private shot: Shot | null = null;
  private shownAt = 0;
  private pass: Pass | null = null;
  private queued: { fence: WebGLSync | null; since: number; points: number } | null = null;

  constructor(private readonly renderer: WebGLRenderer) {
    renderer.autoClear = false;
    this.painter = new PointPainter(renderer);
    this.context = renderer.getContext() as WebGL2RenderingContext;
  }

  /** Does one frame's work toward `shot`, and tells whether its finest picture is on the screen. */
  advance(shot: Shot): boolean {
    if (this.graphicsAreBusy()) return false;
    const clouds = cloudsOf(shot);
    const finest = finestSpacing(shot);
    if (shot !== this.shot || !this.pass) {
      this.shot = shot;
      this.shownAt = performance.now();
      this.painter.keepOnly(shot.scene.layers);
      this.pass = this.beginPass(shot, Math.max(finest, spacingForBudget(clouds, this.budget)));
    } else if (this.pass.drawn === this.pass.total) {
      if (this.pass.spacing <= finest) return true;
      if (performance.now() - this.shownAt < SETTLING_TIME) return false;
      this.pass = this.beginPass(shot, finerSpacing(clouds, this.pass.total, finest));
    }
    this.continuePass(shot, this.pass);
    return false;
  }

  dispose(): void {
    this.painter.dispose();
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
    return { spacing, total: totalAtSpacing(cloudsOf(shot), spacing), drawn: 0 };
  }

  private continuePass(shot: Shot, pass: Pass): void {
    const since = performance.now();
    const end = Math.min(pass.total, pass.drawn + this.budget);
    this.renderer.setRenderTarget(this.picture);
    let before = 0;
    for (const layer of shot.scene.layers) {
      const count = countAtSpacing(layer.cloud, pass.spacing);
      const [from, to] = [Math.max(0, pass.drawn - before), Math.min(count, end - before)];
      if (from < to) this.painter.paint(layer, shot, pass.spacing, from, to);
      before += count;
    }
    if (end === pass.total) {
      const strength = shot.scene.settings.eyeDomeLighting ? pixelsPerDepth(shot) : 0;
      this.eyeDome.present(this.renderer, this.picture, strength);
    }
    const fence = this.context.fenceSync(this.context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.context.flush();
    this.queued = { fence, since, points: end - pass.drawn };
    pass.drawn = end;
  }
}
