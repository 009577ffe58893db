import { compose, type Pose, turnAbout } from '../../math/pose.ts';
import { best, indices } from '../../math/selection.ts';
import { scale } from '../../math/vector.ts';
import { distinctPoses, isSameAnswer, type ScanPair } from '../frames.ts';
import { Sweep } from '../sweep.ts';
import { rankByDuels } from './duel.ts';
import { Hearing } from './evidence.ts';
import { type Hold, measureHold } from './hold.ts';
import {
  CLOSER_LOOK,
  type Contender,
  FINAL,
  hear,
  leaders,
  type Proposal,
  propose,
  screen,
} from './shortlist.ts';
import { type Ruling, rule } from './verdict.ts';

export interface Outcome extends Ruling {
  /** Distinct, the champion first. */
  readonly finalists: readonly Contender[];
  readonly hold: Hold;
  readonly hearing: Hearing;
}

const FINALISTS = 9;
const STOPS_PER_SWEEP = 6;
const TURNS = 12;

/** The judge's work on one pair. Matchers submit poses in turn, and it can rule after each. */
export class Trial {
  private readonly hearing: Hearing;
  private readonly contenders: Contender[] = [];

  constructor(
    private readonly pair: ScanPair,
    private readonly effort = 1,
  ) {
    this.hearing = new Hearing(pair);
  }

  submit(method: string, poses: readonly Pose[]): void {
    const proposals = poses.map((pose) => propose(pose, method));
    this.contenders.push(...screen(this.hearing, proposals, this.effort));
  }

  /** Null if nothing was submitted. With `defended`, the ruling is on that pose, and the rest are its rivals. */
  decide(defended?: Proposal): Outcome | null {
    const leader = defended ?? best(this.contenders, ({ score }) => score)[0];
    if (!leader) return null;
    const hearing = this.hearing.adaptedTo(leader.pose);
    const heard = new Map<Proposal, Contender>();
    const hearFinalists = (): Contender[] => {
      const fresh = leaders(this.hearing, this.contenders, FINALISTS).filter(
        (contender) => !heard.has(contender),
      );
      for (const contender of fresh) heard.set(contender, hear(hearing, contender, FINAL));
      return rankByDuels(
        distinctPoses(
          this.pair,
          best([...heard.values()], ({ score }) => score),
        ),
      );
    };
    const fixed = defended && hear(hearing, defended, FINAL);
    const provisional = fixed ?? hearFinalists()[0];
    this.challenge(provisional, measureHold(hearing.forward, provisional.pose, FINAL.samples));
    const ranked = hearFinalists();
    const champion = fixed ?? ranked[0];
    const rivals = ranked.filter(({ pose }) => !isSameAnswer(this.pair, pose, champion.pose));
    const hold = measureHold(hearing.forward, champion.pose, FINAL.samples);
    return { ...rule(hearing, champion, hold, rivals), finalists: [champion, ...rivals], hold, hearing };
  }

  /** Looks for rivals that the matchers may have missed: along the scene's axes, and where the hold is weakest. */
  private challenge({ pose, method }: Proposal, hold: Hold): void {
    const { hearing, pair } = this;
    const directions = [...(pair.target.axes ?? []), ...(hold.kind === 'slide' ? [hold.direction] : [])];
    const slid = directions.flatMap((direction) =>
      new Sweep(hearing.forward, direction).stops(pose, 6000, STOPS_PER_SWEEP),
    );
    const turned = indices(hold.kind === 'turn' ? TURNS - 1 : 0).map((step) => ({
      pose: compose(turnAbout(hold.centre, scale(hold.direction, (2 * Math.PI * (step + 1)) / TURNS)), pose),
    }));
    const known = distinctPoses(pair, this.contenders);
    const fresh = distinctPoses(pair, [...known, ...slid, ...turned]).slice(known.length);
    for (const rival of fresh) {
      if (!hearing.isAbsurd(rival.pose))
        this.contenders.push(hear(hearing, propose(rival.pose, method), CLOSER_LOOK));
    }
  }
}
