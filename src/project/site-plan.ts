// The survey from above, laid out on a sheet for the Review step and the report to draw.
import { type Matrix3, rotate } from '../math/rotation.ts';
import { roundLengthBelow, roundLengthText } from '../math/round-length.ts';
import { indices } from '../math/selection.ts';
import { DEGREE, dot, type Vector3, vectorAt } from '../math/vector.ts';
import type { ControlOutcome } from '../registration/network/survey.ts';
import { type Project, touches } from './project.ts';
import {
  arrangeGroups,
  type Box,
  bottomOf,
  type Label,
  Labeller,
  type SheetPoint,
  type Size,
  sharedPrefix,
} from './site-plan-layout.ts';
import { standingOf } from './standing.ts';
import { type LinkFigures, linkFiguresOf, type StationFigures, stationFiguresOf } from './survey-figures.ts';
import { planAxesOf } from './survey-figures-axes.ts';

/** Half axes in sheet units, magnified. `angle` turns the major axis clockwise from the right, in degrees, as SVG does. */
export interface Ellipse {
  readonly major: number;
  readonly minor: number;
  readonly angle: number;
}

export interface PlanStation extends SheetPoint {
  readonly figures: StationFigures;
  /** Holds the true position with 95% probability. Null for the datum, and where the precision is not known. */
  readonly ellipse: Ellipse | null;
  /** Null where there is no room for one. */
  readonly label: Label | null;
}

export interface PlanLink {
  readonly figures: LinkFigures;
  readonly from: SheetPoint;
  readonly to: SheetPoint;
}

/** A target that ties scans together, or a control point that was found. */
export interface PlanPoint extends SheetPoint {
  /** Its place in `Network.tiePoints`. */
  readonly tiePoint: number;
  readonly control: ControlOutcome | null;
  readonly label: Label | null;
}

export interface SitePlan extends Size {
  readonly stations: readonly PlanStation[];
  /** All of the project's, so also those that are unused or lead from one group to another. */
  readonly links: readonly PlanLink[];
  readonly points: readonly PlanPoint[];
  /** By group. All have one scale, but only the first is in the project frame. */
  readonly groups: readonly Box[];
  /** Sheet units for a metre. */
  readonly scale: number;
  readonly scaleBar: { readonly length: number; readonly text: string };
  /** Of the ellipses, a round number; null if there are none. */
  readonly magnification: number | null;
  /** What the labels leave out because all the scans' long names begin with it; often nothing. */
  readonly namePrefix: string;
  /** What points to the right and up the sheet, such as "east" and "north". */
  readonly axisNames: readonly [string, string];
}

/** Standard deviations that hold 95% of errors in a plane. */
const ELLIPSE_COVERAGE = Math.sqrt(-2 * Math.log(0.05));
/** In sheet units. */
const LONGEST_HALF_AXIS = 30;

/**
 * The plan is as wide as `sheet`, and as high as it needs to be. It leaves no room for the scale bar or a
 * legend. Null for a project without scans.
 */
export function sitePlanOf(project: Project, sheet: Size, fontSize = 11): SitePlan | null {
  const { network, scans } = standingOf(project);
  const figures = stationFiguresOf(project);
  if (figures.length === 0) return null;
  const tiePoints = network.tiePoints.map(({ position, sightings }) => ({
    position,
    group: scans.get(sightings[0].scanId)?.group ?? 0,
  }));
  const views = indices(1 + Math.max(...figures.map(({ group }) => group))).map((group) =>
    viewOf(
      planAxesOf(project, group).axes,
      [...figures, ...tiePoints].filter((item) => item.group === group).map(({ position }) => position),
    ),
  );
  const { scale, boxes } = arrangeGroups(views, sheet);
  const onSheet = ({ group, position }: { group: number; position: Vector3 }): SheetPoint => {
    const [{ axes, middle }, box] = [views[group], boxes[group]];
    const [right, ahead] = rotate(axes, position);
    return {
      x: box.x + box.width / 2 + scale * (right - middle[0]),
      y: box.y + box.height / 2 - scale * (ahead - middle[1]),
    };
  };

  const ellipses = figures.map(({ sigma, uncertainty }) =>
    sigma && uncertainty ? ellipseOf(sigma.covariance, views[0].axes) : null,
  );
  const longest = scale * Math.max(...ellipses.map((ellipse) => ellipse?.major ?? 0));
  const magnification = longest > 0 ? Math.max(1, roundLengthBelow(LONGEST_HALF_AXIS / longest)) : null;
  const enlargement = scale * (magnification ?? 1);
  const labeller = new Labeller([...figures, ...tiePoints].map(onSheet), fontSize);
  const namePrefix = sharedPrefix(figures.map(({ scan }) => scan.name));
  const allLinks = linkFiguresOf(project);
  const neighboursOf = (id: number): SheetPoint[] =>
    allLinks
      .filter(({ link, role }) => role !== 'unused' && touches(link, id))
      .flatMap(({ link }) =>
        figures.filter(({ scan }) => scan.id !== id && touches(link, scan.id)).map(onSheet),
      );
  const stations = figures.map((station, index): PlanStation => {
    const [point, ellipse] = [onSheet(station), ellipses[index]];
    return {
      ...point,
      figures: station,
      ellipse: ellipse && {
        ...ellipse,
        major: enlargement * ellipse.major,
        minor: enlargement * ellipse.minor,
      },
      label: labeller.place(
        station.scan.name.slice(namePrefix.length),
        point,
        boxes[station.group],
        neighboursOf(station.scan.id),
      ),
    };
  });
  const points = tiePoints.map((item, tiePoint): PlanPoint => {
    const control = network.control.find((outcome) => outcome.tiePoint === tiePoint) ?? null;
    const point = onSheet(item);
    const label = control && labeller.place(control.point.name, point, boxes[item.group]);
    return { ...point, tiePoint, control, label };
  });
  const stationOf = (id: number): SheetPoint => stations[figures.findIndex(({ scan }) => scan.id === id)];
  const barMetres = roundLengthBelow(sheet.width / 4 / scale);
  return {
    width: sheet.width,
    height: bottomOf(boxes),
    stations,
    links: allLinks.map((link) => ({
      figures: link,
      from: stationOf(link.link.from),
      to: stationOf(link.link.to),
    })),
    points,
    groups: boxes,
    scale,
    scaleBar: { length: scale * barMetres, text: roundLengthText(barMetres) },
    magnification,
    namePrefix,
    axisNames: planAxesOf(project).names,
  };
}

/** The extent and the middle of some positions, along the first two axes. */
function viewOf(axes: Matrix3, positions: readonly Vector3[]): Size & { axes: Matrix3; middle: number[] } {
  const [right, ahead] = [axes[0], axes[1]].map((axis) => {
    const places = positions.map((position) => dot(axis, position));
    return { least: Math.min(...places), most: Math.max(...places) };
  });
  return {
    axes,
    width: right.most - right.least,
    height: ahead.most - ahead.least,
    middle: [right, ahead].map(({ least, most }) => (least + most) / 2),
  };
}

/** In metres. */
function ellipseOf(covariance: readonly number[][], [right, ahead]: Matrix3): Ellipse | null {
  const along = (a: Vector3, b: Vector3): number =>
    dot(
      a,
      vectorAt(
        covariance.map((row) => dot(vectorAt(row, 0), b)),
        0,
      ),
    );
  const [xx, xy, yy] = [along(right, right), along(right, ahead), along(ahead, ahead)];
  const [mean, swing] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  if (!(mean > 0)) return null;
  return {
    major: ELLIPSE_COVERAGE * Math.sqrt(mean + swing),
    minor: ELLIPSE_COVERAGE * Math.sqrt(Math.max(0, mean - swing)),
    angle: -Math.atan2(2 * xy, xx - yy) / 2 / DEGREE,
  };
}
