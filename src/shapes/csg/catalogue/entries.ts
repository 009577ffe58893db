// Shorthand for the entries of the built-in catalogue. They are the same data that a catalogue file holds.
import type { Dimension, Formula } from '../part.ts';
import type { CylinderSolid, Triple } from '../solid.ts';

export type Place = Triple<Formula>;

export const ORIGIN: Place = [0, 0, 0];
export const [X, Y, Z, BACK, DOWN]: Place[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, -1, 0],
];

/** Labelled with the words of its name. */
export function dimension(name: string, typical: number, more: Partial<Dimension> = {}): Dimension {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return { name, label: words[0].toUpperCase() + words.slice(1), typical, ...more };
}

export function cylinder(
  name: string,
  start: Place,
  axis: Place,
  length: Formula,
  radius: Formula,
): CylinderSolid<Formula> {
  return { type: 'cylinder', name, start, axis, length, radius };
}
