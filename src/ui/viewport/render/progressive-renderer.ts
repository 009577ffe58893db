import type { WebGLRenderer } from 'three';
import { isFlatSlice } from '../scene/layer-in-view.ts';
import { type Piece, piecesAt, type Sight, sightsOf } from '../scene/pieces.ts';
import type { ViewportModel } from '../viewport-props.ts';
import {
  FIRST_BUDGET,
  finerTolerance,
  MOST_SIEVED,
  nextBudget,
  settlingTime,
  toleranceFor,
} from './budget.ts';
import { CHUNK_POINTS } from './cloud-buffers.ts';
import { EYE_DOME_SHADER } from './eye-dome.ts';
import { ModelPainter } from './model-painter.ts';
import { PointPainter, pixelsPerDepth, type Shot } from './point-painter.ts';
import { createPicture, ScreenPass } from './screen-pass.ts';

/** In the screen's own pixels. Points closer together than this would share them. */
const FINEST_TOLERANCE = 0.7;

/** The most points that a frame uploads: some 10 MB. */
const MOST_UPLOADS = 500_000;

/** Fewer points are not worth a draw call. */
const LEAST_RUN = 2000;

/** While it yields to jobs, refining rests this many times as long as it works. */
const REST_PER_WORK = 4;

/** While it yields, scans that keep arriving are shown at most this often, in milliseconds. */
const ARRIVALS_INTERVAL = 700;

/** A picture that is being drawn off screen. */
interface Pass {
  readonly shot: Shot;
  readonly sights: readonly Sight[];
  /** In CSS pixels. */
  readonly tolerance: number;
  readonly pieces: readonly Piece[];
  /** The first of a shot was sized to fit into a frame, and is not held up by a budget that has shrunk since. */
  readonly isFirst: boolean;
  /** Which piece is next, and how far it has been drawn. */
  piece: number;
  drawn: number;
  /** Those of the points so far that the masks and the clipping left. */
  kept: number;
}

/** Details that arrive do not make the picture on the screen wrong, so it stays until a finer one is ready. */
function showSame(a: Shot, b: Shot): boolean {
  return (
    a.scene.layers === b.scene.layers &&
    a.view === b.view &&
    a.size === b.size &&
    a.pixelRatio === b.pixelRatio
  );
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
  private shownModels: readonly ViewportModel[] = [];
  private asked: Shot | null = null;
  /** The user has moved the camera, or the canvas was wiped, since the last picture was begun. */
  private isUrgent = false;
  private shownAt = 0;
  private restedAt = 0;
  private pass: Pass | null = null;
  private queued: { fence: WebGLSync | null; since: number; points: number } | null = null;

  constructor(private readonly renderer: WebGLRenderer) {
    renderer.autoClear = false;
    this.painter = new PointPainter(renderer);
    this.modelPainter = new ModelPainter(renderer);
    this.context = renderer.getContext() as WebGL2RenderingContext;
  }

  /** Whether the masks and the clipping left none of the scans' points in view. */
  get isEmpty(): boolean {
    return this.pass !== null && this.pass.shot.scene.layers.length > 0 && this.pass.kept === 0;
  }

  /**
   * Does one frame's work toward `shot`. Gives null once its finest picture is on the screen, and else how many
   * milliseconds may pass before the next call. Other models are laid over the points that are already drawn.
   */
  advance(shot: Shot, models: readonly ViewportModel[], yields: boolean): number | null {
    const { asked } = this;
    const hasMoved = asked?.scene.layers === shot.scene.layers && asked.view !== shot.view;
    this.isUrgent ||= hasMoved || asked?.size !== shot.size;
    this.asked = shot;
    if (this.graphicsAreBusy()) return 0;
    const finest = FINEST_TOLERANCE / shot.pixelRatio;
    const { scene, view } = shot;
    const now = performance.now();
    let { pass } = this;
    if (!pass || !showSame(shot, pass.shot)) {
      const isArrival = yields && !this.isUrgent && pass?.shot.scene.layers.some(({ sketch }) => sketch);
      if (isArrival && now < this.shownAt + ARRIVALS_INTERVAL) return this.shownAt + ARRIVALS_INTERVAL - now;
      this.isUrgent = false;
      const sights = sightsOf(scene, view);
      const tolerance = toleranceFor(sights, finest, this.budget, Math.max(this.budget, MOST_SIEVED));
      pass = this.beginPass({ shot, sights, tolerance, isFirst: true });
      this.shownAt = now;
    } else if (pass.piece < pass.pieces.length) {
      if (yields && !pass.isFirst && now < this.restedAt) return this.restedAt - now;
    } else if (models === this.shownModels) {
      if (pass.tolerance <= finest && scene === pass.shot.scene) return null;
      const wait = this.shownAt + settlingTime(yields) - now;
      if (wait > 0) return wait;
      const sights = scene === pass.shot.scene ? pass.sights : sightsOf(scene, view);
      pass = this.beginPass({
        shot,
        sights,
        tolerance: finerTolerance(sights, finest, pass.tolerance),
        isFirst: false,
      });
    }
    this.continuePass(pass, models);
    return 0;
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
    const now = performance.now();
    this.budget = nextBudget(this.budget, queued.points, now - queued.since);
    this.restedAt = now + REST_PER_WORK * (now - queued.since);
    this.queued = null;
    return false;
  }

  private beginPass(plan: Pick<Pass, 'shot' | 'sights' | 'tolerance' | 'isFirst'>): Pass {
    this.painter.keepOnly(plan.shot.scene);
    this.picture.setSize(this.context.drawingBufferWidth, this.context.drawingBufferHeight);
    this.renderer.setRenderTarget(this.picture);
    this.renderer.clear();
    const pieces = piecesAt(plan.sights, plan.tolerance).filter(({ count }) => count > 0);
    this.pass = { ...plan, pieces, piece: 0, drawn: 0, kept: 0 };
    return this.pass;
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

  private continuePass(pass: Pass, models: readonly ViewportModel[]): void {
    const since = performance.now();
    const { shot, pieces } = pass;
    const [budget, reach] = pass.isFirst
      ? [Infinity, Infinity]
      : [this.budget, Math.max(this.budget, MOST_SIEVED)];
    const spent = { kept: 0, examined: 0, uploads: 0 };
    this.renderer.setRenderTarget(this.picture);
    while (
      pass.piece < pieces.length &&
      spent.kept < budget &&
      spent.examined < reach &&
      spent.uploads < MOST_UPLOADS
    ) {
      const piece = pieces[pass.piece];
      const affordable = Math.ceil(((budget - spent.kept) * piece.count) / Math.max(1, piece.kept));
      const chunkEnd = (Math.floor(pass.drawn / CHUNK_POINTS) + 1) * CHUNK_POINTS;
      const end = Math.min(piece.count, chunkEnd, pass.drawn + Math.max(LEAST_RUN, affordable));
      const { kept, uploads } = this.painter.paint(piece, shot, pass.drawn, end);
      spent.kept += kept;
      spent.examined += end - pass.drawn;
      spent.uploads += uploads;
      pass.drawn = end < piece.count ? end : 0;
      if (end === piece.count) pass.piece++;
    }
    pass.kept += spent.kept;
    if (pass.piece === pieces.length) this.present(shot, models);
    const fence = this.context.fenceSync(this.context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.context.flush();
    this.queued = { fence, since, points: spent.kept };
  }
}
