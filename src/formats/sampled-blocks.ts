import { copyChosen, isSampled, type Numbers, sampledAmong } from '../cloud/scan-sample.ts';
import type { Attribute, PointBlock } from './point-block.ts';

interface Held {
  readonly block: PointBlock;
  /** The number of its first point. Points at 0, 0, 0 have no number, and are in no sample. */
  readonly first: number;
  /** Once it has been thinned: the numbers, from `first` on, of the points that are left. */
  readonly numbers?: Uint32Array;
}

/** Thinning again goes through all that is held, so it waits until there is this much too much. */
const SLACK = 1.4;

/** The blocks of one scan as they are read, thinned evenly once they pass `most` points. */
export class SampledBlocks {
  private held: Held[] = [];
  private heldPoints = 0;
  private points = 0;
  private share = 1;

  constructor(private readonly most: number) {}

  add(block: PointBlock): void {
    this.hold({ block, first: this.points });
    this.points += block.count - block.zeros;
    if (this.heldPoints <= SLACK * this.most) return;
    this.share = this.most / this.points;
    this.heldPoints = 0;
    for (const held of this.held.splice(0)) this.hold(held);
  }

  /** All points so far or, of more than `most`, about that many. Each block keeps the ranges of all its values. */
  sample(most = this.most): PointBlock[] {
    return this.held.map((held) => (this.points > most ? thinned(held, most / this.points) : held).block);
  }

  private hold(held: Held): void {
    const kept = this.share < 1 ? thinned(held, this.share) : held;
    this.held.push(kept);
    this.heldPoints += kept.block.count - kept.block.zeros;
  }
}

function thinned({ block, first, numbers }: Held, share: number): Held {
  const { count, offsets, zeros } = block;
  if (!numbers && zeros === 0) {
    const chosen = sampledAmong(first, count, share).slice();
    return { block: withChosen(block, chosen), first, numbers: chosen };
  }
  const [chosen, left] = [new Uint32Array(count), new Uint32Array(count)];
  let end = 0;
  for (let point = 0, next = 0; point < count; point++) {
    if (Number.isNaN(offsets[3 * point])) continue;
    const number = numbers ? numbers[point] : next++;
    chosen[end] = point;
    left[end] = number;
    end += Number(isSampled(first + number, share));
  }
  return { block: withChosen(block, chosen.subarray(0, end)), first, numbers: left.slice(0, end) };
}

function withChosen(block: PointBlock, chosen: Uint32Array): PointBlock {
  const pick = <Values extends Numbers>(values: Values, width: number): Values => {
    const picked = new (values.constructor as new (length: number) => Values)(width * chosen.length);
    copyChosen(values, picked, chosen, width);
    return picked;
  };
  const attributes: PointBlock['attributes'] = {};
  for (const [name, own] of Object.entries(block.attributes))
    attributes[name as Attribute] = { ...own, values: pick(own.values, 1) };
  return { ...block, count: chosen.length, zeros: 0, offsets: pick(block.offsets, 3), attributes };
}
