import type { Region } from '../../cloud/region.ts';

/**
 * The similarity transformation's parameters (Akca and Gruen, eq. 3): the source's turns about its own
 * station, the station's position, and its scale. They follow the axes of the target's file, renamed so
 * that z is the vertical one.
 */
export const PARAMETERS = ['omega', 'phi', 'kappa', 'x', 'y', 'z', 'scale'] as const;
export type Parameter = (typeof PARAMETERS)[number];

/**
 * How well each start value is known (eq. 10), as a standard deviation in radians, metres or a ratio.
 * Null leaves the parameter free, and 0 fixes it.
 */
export type Priors = Readonly<Record<Parameter, number | null>>;

export const ELEMENTS = ['quadratic', 'bilinear', 'planar'] as const;
export type Element = (typeof ELEMENTS)[number];

/** What holds for every link of a project. */
export interface MatchingSettings {
  readonly priors: Priors;
  /** Trusts the scanners' own levelling: the files' vertical axes are made parallel and kept so. */
  readonly keepLevel: boolean;
  readonly element: Element;
  /** Matches on a few automatic subpatches, where a link has no choice of its own. */
  readonly patches?: boolean;
}

/** Where to match: on all of the overlap, on a few patches found there, or on the boxes given. */
export type Subpatches = 'all' | 'automatic' | readonly Region[];

export interface MatchingOptions extends Partial<MatchingSettings> {
  /** Boxes are in the target's stored coordinates. */
  readonly subpatches?: Subpatches;
  /** Left out of the match, each in its own scan's stored coordinates. */
  readonly excluded?: { readonly source: readonly Region[]; readonly target: readonly Region[] };
  /** About how many points of each scan to compare with the other. */
  readonly pointsPerScan?: number;
}

export const DEFAULT_MATCHING: MatchingSettings = {
  priors: { omega: null, phi: null, kappa: null, x: null, y: null, z: null, scale: 0 },
  keepLevel: false,
  element: 'quadratic',
};

/**
 * An element is a height over a plane: the first few of the terms 1, u, v, uv, uu, vv. The default one bends: a flat
 * one cuts inside a pipe by millimetres, and more so in the scan taken further away.
 */
export const TERMS: Record<Element, number> = { planar: 3, bilinear: 4, quadratic: 6 };
