import { biweight, median, quantile, SIGMA_PER_MEDIAN } from '../../math/statistics.ts';
import type { Vector3 } from '../../math/vector.ts';
import { OUTLIER_LIMIT } from '../adjust.ts';
import { CLOUD_GAP, cloudContacts, meshContacts } from './approximate-distances.ts';
import type { Placed } from './assembly.ts';
import { squaredGap } from './bounds.ts';
import { type Contact, exactContacts, type FindContact } from './exact-distance.ts';
import type { Observations, Observer } from './observations.ts';
import type { DistanceMethod } from './part.ts';
import type { PlacedPart } from './placed-part.ts';
import { sightOf } from './seen-faces.ts';

export interface PointOptions {
  /** `exact` by default. */
  readonly distance?: DistanceMethod;
  /** Plain least squares, with no robust weights. */
  readonly keepOutliers?: boolean;
  /** About how far the points scatter. Without it, a quarter of them must lie on the parts. */
  readonly noise?: number;
}

/** A point and the part nearest to it. */
export interface Touch {
  readonly point: Vector3;
  readonly part: number;
  readonly contact: Contact;
}

const CONTACTS: Record<DistanceMethod, (placed: PlacedPart) => FindContact> = {
  exact: ({ boundary, size }) => exactContacts(boundary, size),
  mesh: meshContacts,
  cloud: cloudContacts,
};
/** Error-free points still carry the rounding of single precision. */
const LEAST_SCATTER_PER_SIZE = 1e-6;
/** A normal distribution's standard deviation over the lower quartile of its absolute values. */
const SIGMA_PER_QUARTILE = 3.14;

/** For a point in the project, its nearest part within reach. */
export function touchFinder(
  parts: Placed,
  method: DistanceMethod = 'exact',
): (point: Vector3, reach: number) => Touch | null {
  const finders = parts.map(CONTACTS[method]);
  return (point, reach) => {
    let touch: Touch | null = null;
    let least = reach;
    for (let part = 0; part < parts.length; part++) {
      const local = parts[part].toLocal(point);
      const contact =
        squaredGap(parts[part].bounds, local) < least * least ? finders[part](local, least) : null;
      if (!contact) continue;
      touch = { point, part, contact };
      least = Math.abs(contact.distance);
    }
    return touch;
  };
}

/** Scanned points, each of which pulls on the nearest part, unless the face there was not seen. */
export class PointObservations implements Observations {
  /** As of the last round: the points' standard deviation, and which faces of each part they show. */
  scatter = 0;
  seen: (readonly boolean[])[] = [];

  constructor(
    readonly points: readonly Vector3[],
    private readonly options: PointOptions,
  ) {}

  /** Beyond this distance a point is an outlier. */
  get limit(): number {
    return this.options.keepOutliers ? Number.POSITIVE_INFINITY : OUTLIER_LIMIT * this.scatter;
  }

  assign(parts: Placed): Observer {
    const size = Math.max(...parts.map((placed) => placed.size));
    const least = LEAST_SCATTER_PER_SIZE * size;
    this.scatter = Math.max(least, this.scatter || this.firstScatter(parts));
    const find = touchFinder(parts, this.options.distance);
    const gap = this.options.distance === 'cloud' ? CLOUD_GAP * size : 0;
    const touches = this.points
      .map((point) => find(point, 2 * this.limit + gap))
      .filter((touch) => touch !== null);
    const distances = touches.map(({ contact }) => Math.abs(contact.pull ?? contact.distance));
    this.scatter = Math.max(
      least,
      SIGMA_PER_MEDIAN * median(distances.filter((away) => away < this.limit)) || this.scatter,
    );
    const { scatter, limit } = this;
    const sights = parts.map((placed, part) =>
      sightOf(
        placed,
        touches.filter((touch) => touch.part === part),
        scatter,
        limit,
      ),
    );
    this.seen = sights.map(({ seen }) => seen);

    const held = touches
      .filter(
        ({ part, contact }, index) =>
          distances[index] < limit &&
          !sights[part].ambiguous.has(contact) &&
          contact.faces.every((face) => this.seen[part][face]),
      )
      .map(({ point, part, contact: { distance, pull = distance, faces, shares } }) => {
        const local = parts[part].toLocal(point);
        // What the heights over the faces leave of the distance stays fixed until the next round.
        const rest = faces.reduce(
          (left, face, rank) => left - shares[rank] * parts[part].boundary.heightOver(face, local),
          pull,
        );
        return { point, part, faces, shares, rest, weight: biweight(pull, limit) / scatter ** 2 };
      });
    const rows = parts.map(({ parameters }) => new Float64Array(parameters));
    return (moved, add) => {
      for (const { point, part, faces, shares, rest, weight } of held) {
        const local = moved[part].toLocal(point);
        const slopes = rows[part].fill(0);
        let residual = rest;
        for (let rank = 0; rank < faces.length; rank++)
          residual += shares[rank] * moved[part].addSlopes(faces[rank], local, shares[rank], slopes);
        add(part, slopes, residual, weight);
      }
    };
  }

  private firstScatter(parts: Placed): number {
    const away = (point: Vector3): number =>
      Math.min(...parts.map((placed) => Math.abs(placed.boundary.level(placed.toLocal(point)))));
    return this.options.noise ?? SIGMA_PER_QUARTILE * quantile(this.points.map(away), 0.25);
  }
}
