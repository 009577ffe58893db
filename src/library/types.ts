// Everything that the library promises. This file imports nothing, so that no inner type becomes public.

export type Point = readonly [number, number, number];

/** Four rows, acting on column vectors, with the translation in the last column. */
export type Matrix = readonly (readonly number[])[];

/** One station's points, in metres. Only `read` makes one. */
export interface Scan {
  readonly name: string;
  readonly count: number;
  /** The pose that its file gives it, or the identity. */
  readonly pose: Matrix;
  /** What the reader had to say about the file. */
  readonly warnings: readonly string[];
  /** A copy of x, y, z for each point, before the pose; with `leaveInFile`, for an even sample of them. */
  points(): Float64Array;
}

export interface ReadOptions {
  /** For a file that does not name its unit. The default is metres. */
  readonly unit?: 'm' | 'cm' | 'mm' | 'ft' | 'us-ft';
  /** For a text file whose columns are not clear, as in `skip,x,y,z,i`. */
  readonly columns?: string;
  /** For large surveys: memory holds only a sample, and the file, which must stay as it is, is read as needed. */
  readonly leaveInFile?: boolean;
}

export interface PlacedScan {
  readonly scan: Scan;
  /** Null for a scan that could not be placed. It is left out of `detect` and `write`. */
  readonly pose: Matrix | null;
}

export type Verdict = 'confident' | 'ambiguous' | 'unplaced';

export interface RegisterOptions {
  /** The radius of the sphere targets, if there are any. */
  readonly sphereRadius?: number;
  /** Judges and refines the poses in the files, in place of a search. */
  readonly fromFilePoses?: boolean;
  /** Trusts the scanners' own levelling. */
  readonly keepLevel?: boolean;
}

export interface RegisteredScan extends PlacedScan {
  /** `ambiguous` comes with the best guess, which may be wrong. */
  readonly verdict: Verdict;
  /** Standard deviations along the project's axes: metres and degrees. */
  readonly sigma: { readonly position: Point; readonly rotation: Point } | null;
}

export interface RegisteredLink {
  /** Places in the list of scans. */
  readonly from: number;
  readonly to: number;
  readonly verdict: Verdict;
  readonly reason: string;
  readonly rms: number | null;
  /** Distinct poses of `from` in the coordinates of `to`, best first. */
  readonly candidates: readonly { readonly transform: Matrix; readonly score: number }[];
}

export interface Registration {
  /** In the order given. The first keeps its pose. */
  readonly scans: readonly RegisteredScan[];
  readonly links: readonly RegisteredLink[];
}

/** Lengths are metres, angles degrees, and directions unit vectors. */
export type Shape =
  | { readonly kind: 'plane'; readonly point: Point; readonly normal: Point }
  | { readonly kind: 'circle'; readonly center: Point; readonly normal: Point; readonly radius: number }
  | { readonly kind: 'sphere'; readonly center: Point; readonly radius: number }
  | { readonly kind: 'cylinder'; readonly start: Point; readonly end: Point; readonly radius: number }
  | { readonly kind: 'cone'; readonly apex: Point; readonly axis: Point; readonly halfAngle: number }
  | {
      readonly kind: 'torus';
      readonly center: Point;
      readonly axis: Point;
      readonly majorRadius: number;
      readonly minorRadius: number;
    };

export interface Fit<Kind extends Shape['kind'] = Shape['kind']> {
  readonly shape: Shape & { readonly kind: Kind };
  /** Standard deviations, named after the shape's fields. Null where the points do not determine one. */
  readonly sigma: Readonly<Record<string, number | Point | null | undefined>>;
  /** How many points lie on the shape, and their root mean square distance from it. */
  readonly points: number;
  readonly rms: number;
}

export interface FitOptions {
  /** Plain least squares. Otherwise nearly half of the points may be outliers. */
  readonly keepOutliers?: boolean;
}

export interface WriteOptions {
  /** Keeps one point in each cube of this side. */
  readonly thin?: number;
}
