import { compose, type Pose, turnAbout } from '../../math/pose.ts';
import { angleBetweenRotations } from '../../math/rotation.ts';
import { best, distinct, indices } from '../../math/selection.ts';
import { DEGREE, scale, type Vector3 } from '../../math/vector.ts';
import { distinctPoses, isSameAnswer, type ScanPair } from '../frames.ts';
import { Sweep } from '../sweep.ts';
import { isOutclassed, rankByDuels } from './duel.ts';
import { Hearing } from './evidence.ts';
import { type Hold, measureHold } from './hold.ts';
import {
  CLOSER_LOOK,
  type Contender,
  FINAL,
  hear,
  leaders,
  lookCloser,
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
const ROTATIONS_SWEPT = 3;
const VOTERS = 3000;
const STOPS_PER_SWEEP = 5;
const TURNS = 12;

/**
 * A site that repeats itself gives the axes close rivals. Where there are none and this share of the surfels
 * agrees, a pose that fitted as well would lay the same large planes on each other, and so be among them.
 */
const RUNAWAY = { agreement: 0.25, lead: 3 };

function isRunaway([leader, ...rivals]: readonly Contender[]): boolean {
  return (
    rivals.length > 0 &&
    leader.agreeing > RUNAWAY.agreement * leader.testimonies.length &&
    rivals.every(({ score }) => leader.score > RUNAWAY.lead * score)
  );
}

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
    this.contenders.push(...screen(this.hearing, proposals, this.effort, this.contenders));
  }

  /** The ruling, if one pose is so far ahead that no other matcher need be heard. */
  decideIfRunaway(): Outcome | null {
    if (
      !isRunaway(
        distinctPoses(
          this.pair,
          best(this.contenders, ({ score }) => score),
          2,
        ),
      )
    )
      return null;
    const outcome = this.decide();
    return outcome?.verdict === 'confident' && isRunaway(outcome.finalists) ? outcome : null;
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
      for (const contender of fresh) {
        const isSettled =
          !defended && [...heard.values()].some((finalist) => isOutclassed(contender, finalist));
        heard.set(contender, isSettled ? contender : hear(hearing, contender, FINAL));
      }
      return rankByDuels(
        distinctPoses(
          this.pair,
          best([...heard.values()], ({ score }) => score),
        ),
      );
    };
    const fixed = defended && hear(hearing, defended, FINAL);
    this.challenge(fixed ? [fixed, ...hearFinalists()] : hearFinalists());
    const ranked = hearFinalists();
    const champion = fixed ?? ranked[0];
    const rivals = ranked.filter(({ pose }) => !isSameAnswer(this.pair, pose, champion.pose));
    const hold = measureHold(hearing.forward, champion.pose, FINAL.samples);
    return { ...rule(hearing, champion, hold, rivals), finalists: [champion, ...rivals], hold, hearing };
  }

  /**
   * Looks for rivals that the matchers may have missed: along the scene's axes from the leader of each of the
   * best rotations, and where the champion's hold is weakest.
   */
  private challenge(finalists: readonly Contender[]): void {
    const { hearing, pair } = this;
    const sweepFrom = (direction: Vector3, starts: readonly Proposal[]): Proposal[] => {
      const sweep = new Sweep(pair, direction, VOTERS);
      return starts.flatMap(({ pose, method }) =>
        sweep.stops(pose, STOPS_PER_SWEEP).map((stop) => propose(stop.pose, method)),
      );
    };
    const [champion] = finalists;
    const sameRotation = (a: Proposal, b: Proposal): boolean =>
      angleBetweenRotations(a.pose.rotation, b.pose.rotation) < 5 * DEGREE;
    const starts = distinct(finalists, sameRotation, ROTATIONS_SWEPT);
    const hold = measureHold(hearing.forward, champion.pose, CLOSER_LOOK.samples);
    const turn = (step: number): Pose =>
      turnAbout(hold.centre, scale(hold.direction, (2 * Math.PI * (step + 1)) / TURNS));
    const rivals = [
      ...(pair.target.axes ?? []).flatMap((axis) => sweepFrom(axis, starts)),
      ...(hold.kind === 'slide'
        ? sweepFrom(hold.direction, [champion])
        : indices(TURNS - 1).map((step) => propose(compose(turn(step), champion.pose), champion.method))),
    ];
    const known = distinctPoses(pair, this.contenders);
    for (const rival of distinctPoses(pair, [...known, ...rivals]).slice(known.length)) {
      if (!hearing.isAbsurd(rival.pose)) this.contenders.push(lookCloser(hearing, rival, champion));
    }
  }
}
