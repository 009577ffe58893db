// CSG trees as plain JSON. `Value` is a number in a built solid, and a formula in the catalogue.
export type Triple<Value> = readonly [Value, Value, Value];

interface Named {
  /** Shown in the part's tree. */
  readonly name?: string;
}

export interface BoxSolid<Value = number> extends Named {
  readonly type: 'box';
  readonly center: Triple<Value>;
  readonly sides: Triple<Value>;
  /** The directions of its first two sides, if these are not the part's x and y. */
  readonly xAxis?: Triple<Value>;
  readonly yAxis?: Triple<Value>;
}

export interface SphereSolid<Value = number> extends Named {
  readonly type: 'sphere';
  readonly center: Triple<Value>;
  readonly radius: Value;
}

interface Straight<Value> extends Named {
  /** The centre of the first end, from which it runs for `length` along `axis`. */
  readonly start: Triple<Value>;
  readonly axis: Triple<Value>;
  readonly length: Value;
}

export interface CylinderSolid<Value = number> extends Straight<Value> {
  readonly type: 'cylinder';
  readonly radius: Value;
}

export interface ConeSolid<Value = number> extends Straight<Value> {
  readonly type: 'cone';
  readonly startRadius: Value;
  readonly endRadius: Value;
}

export interface TorusSolid<Value = number> extends Named {
  readonly type: 'torus';
  readonly center: Triple<Value>;
  readonly axis: Triple<Value>;
  /** The direction from the centre to the first end, from which `arc` degrees run anticlockwise about the axis. */
  readonly arcStart: Triple<Value>;
  readonly arc: Value;
  readonly majorRadius: Value;
  readonly minorRadius: Value;
}

export type Leaf<Value = number> =
  BoxSolid<Value> | SphereSolid<Value> | CylinderSolid<Value> | ConeSolid<Value> | TorusSolid<Value>;

export const OPERATIONS = ['union', 'intersection', 'difference'] as const;

/** A difference is its first child less all the others. */
export interface Combination<Value = number> extends Named {
  readonly type: (typeof OPERATIONS)[number];
  readonly children: readonly Solid<Value>[];
}

export type Solid<Value = number> = Leaf<Value> | Combination<Value>;

/** From left to right, which is also the order of their faces. */
export function leavesOf<Value>(solid: Solid<Value>): Leaf<Value>[] {
  return 'children' in solid ? solid.children.flatMap(leavesOf) : [solid];
}

/** The same tree with each value converted. */
export function mapSolid<From, To>(solid: Solid<From>, convert: (value: From) => To): Solid<To> {
  if ('children' in solid)
    return { ...solid, children: solid.children.map((child) => mapSolid(child, convert)) };
  const leaf: Record<string, unknown> = { ...solid };
  for (const field in leaf) {
    const value = leaf[field];
    if (field === 'type' || field === 'name' || value === undefined) continue;
    leaf[field] = Array.isArray(value) ? value.map(convert) : convert(value as From);
  }
  return leaf as unknown as Leaf<To>;
}
