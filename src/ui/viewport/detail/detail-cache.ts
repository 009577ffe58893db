import { best } from '../../../math/selection.ts';
import { sum } from '../../../math/statistics.ts';
import type { View } from '../camera/camera.ts';
import type { DisplayCloud } from '../cloud/display-cloud.ts';
import type { DetailRequest } from '../cloud/make-details.ts';
import type { Layer, Scene } from '../scene/layers.ts';
import { sightsOf } from '../scene/pieces.ts';
import type { LoadDetails } from '../viewport-props.ts';
import { type Details, finestByTile, type HeldDetail } from './details.ts';
import { type Need, needsOf, requestsFor, totalExpected } from './needs.ts';

/** The most points in all details. One takes about 50 bytes, its copy on the graphics card included. */
const DETAIL_BUDGET = 4_000_000;

/** The share of it that one view may plan for. Estimates err, and a detail may reach out of the view. */
const PLANNED_SHARE = 0.6;

/**
 * The picture waits for the end of a job, so one makes only this share of it. But each job may be a pass over the
 * file, and so makes at least this share of its scan.
 */
const BATCH_SHARE = 0.2;

/** No detail counts for less than this share, which bounds the number of draw calls. */
const LEAST_SHARE = 1 / 500;

/** A detail that is no more than this much coarser than needed is not read again. */
const SLACK = 1.35;

interface Entry {
  readonly cloud: DisplayCloud;
  held: HeldDetail;
  /** The numbers of the view for which it was read, and of the last that needed it. */
  readonly readFor: number;
  neededBy: number;
  /** The share of its points that the last one needed. */
  usefulness: number;
}

/** Holds the details that recent views needed, within a budget of points. */
export class DetailCache {
  private entries: Entry[] = [];
  private viewNumber = 0;
  /** Something that was read for the present view could not stay. */
  private isFull = false;

  constructor(private readonly budget = DETAIL_BUDGET) {}

  get details(): Details {
    const details = new Map<DisplayCloud, HeldDetail[]>();
    for (const { cloud, held } of this.entries) details.set(cloud, [...(details.get(cloud) ?? []), held]);
    return details;
  }

  /**
   * Drops the details of scans that have left the scene, then reads what the view lacks, the nearest first.
   * It gives the details after each change. One call must end before the next begins.
   */
  async *fill(scene: Scene, view: View, load: LoadDetails): AsyncGenerator<Details> {
    this.viewNumber++;
    const { length } = this.entries;
    this.entries = this.entries.filter(({ cloud }) => scene.layers.some((layer) => layer.cloud === cloud));
    if (this.entries.length < length) yield this.details;
    const sights = sightsOf(scene, view).filter(({ layer }) => !layer.sketch);
    const needs = needsOf(sights, PLANNED_SHARE * this.budget);
    this.isFull = false;
    while ((await this.measureNext(needs)) || (!this.isFull && (await this.readNext(needs, load)))) {
      yield this.details;
    }
  }

  /** Notes which details serve the needs, and gives the needs that none meets. */
  private unmet({ cloud }: Layer, needs: readonly Need[]): Need[] {
    const own = this.entries.filter((entry) => entry.cloud === cloud);
    const finest = finestByTile(own.map(({ held }) => held));
    for (const entry of own) {
      const served = needs.filter(({ tile }) => finest.get(tile) === entry.held);
      if (served.length > 0) entry.neededBy = this.viewNumber;
      entry.usefulness = totalExpected(served) / Math.max(1, entry.held.points.count);
    }
    return needs.filter(({ tile, spacing }) => (finest.get(tile)?.asked ?? Infinity) > SLACK * spacing);
  }

  private async readNext(needs: ReadonlyMap<Layer, Need[]>, load: LoadDetails): Promise<boolean> {
    const lacking = Array.from(needs, ([layer, own]) => ({ layer, unmet: this.unmet(layer, own) }));
    const [next] = best(
      lacking.filter(({ unmet }) => unmet.length > 0),
      ({ unmet }) => unmet.reduce((worth, { expected, pixel }) => worth + expected / pixel, 0),
    );
    if (!next) return false;
    const { id, cloud } = next.layer;
    const requests = this.batchOf(requestsFor(cloud, next.unmet), sum(cloud.tree.counts));
    if (requests.length === 0) return false;
    const details = await load(id, cloud, requests);
    const { viewNumber } = this;
    for (const [place, points] of details.entries()) {
      const held = { points, asked: requests[place].spacing };
      this.entries.push({ cloud, held, readFor: viewNumber, neededBy: viewNumber, usefulness: 1 });
    }
    // Those that the new ones have replaced are of no more use.
    this.unmet(next.layer, needs.get(next.layer) ?? []);
    this.evict();
    return true;
  }

  /** Has a scan's `measure` read the details in use that it has not seen yet. */
  private async measureNext(needs: ReadonlyMap<Layer, Need[]>): Promise<boolean> {
    for (const [layer, own] of needs) {
      const { measure, cloud } = layer;
      if (!measure) continue;
      this.unmet(layer, own);
      const stale = this.entries.filter(
        (entry) => entry.cloud === cloud && entry.usefulness > 0 && entry.held.measured?.by !== measure,
      );
      const chosen = leading(stale, ({ held }) => held.points.count, BATCH_SHARE * this.budget);
      if (chosen.length === 0) continue;
      const readings = await measure(chosen.map(({ held }) => held.points.positions));
      for (const [place, entry] of chosen.entries()) {
        entry.held = { ...entry.held, measured: { ...readings[place], by: measure } };
      }
      return true;
    }
    return false;
  }

  /** As many of the requests as one job should make, and as fit beside what was read for this view. */
  private batchOf(requests: readonly DetailRequest[], scanCount: number): DetailRequest[] {
    const room =
      this.budget - this.chargeOf(this.entries.filter(({ readFor }) => readFor === this.viewNumber));
    const charge = ({ expected }: DetailRequest): number => Math.max(LEAST_SHARE * this.budget, expected);
    if (charge(requests[0]) > room) return [];
    return leading(requests, charge, Math.min(room, BATCH_SHARE * Math.max(this.budget, scanCount)));
  }

  /**
   * Brings the details within the budget. The first to go are those unneeded longest, then those that are far
   * finer or wider than needed.
   */
  private evict(): void {
    const isFresh = ({ readFor }: Entry): boolean => readFor === this.viewNumber;
    this.entries.sort(
      (a, b) =>
        Number(isFresh(b)) - Number(isFresh(a)) || b.neededBy - a.neededBy || b.usefulness - a.usefulness,
    );
    const gone: Entry[] = [];
    while (this.chargeOf(this.entries) > this.budget) gone.push(...this.entries.splice(-1));
    this.isFull = gone.some(isFresh);
  }

  private chargeOf(entries: readonly Entry[]): number {
    return entries.reduce(
      (total, { held }) => total + Math.max(LEAST_SHARE * this.budget, held.points.count),
      0,
    );
  }
}

/** The first items whose sizes come to no more than `most`, but at least one if there are any. */
function leading<Item>(items: readonly Item[], sizeOf: (item: Item) => number, most: number): Item[] {
  let total = 0;
  return items.filter((item, place) => {
    total += sizeOf(item);
    return place === 0 || total <= most;
  });
}
