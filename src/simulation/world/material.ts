import { scramble } from '../../math/random.ts';
import type { Vector3 } from '../../math/vector.ts';

export interface Material {
  /** Red, green, blue from 0 to 255. */
  readonly color: Vector3;
  /** The share of the laser's light that comes back head on. At 0 the scanner gets no return. */
  readonly reflectance: number;
  /** Darkens colour and reflectance at a point of the site, by a factor from 0 to 1. */
  readonly pattern?: (point: Vector3) => number;
}

/** Blocks of the given size in metres, each in its own shade, as of stones, planks or tiles. */
function blocks([sizeX, sizeY, sizeZ]: Vector3, contrast: number): (point: Vector3) => number {
  // Surfaces tend to lie at round coordinates, where the shade would flicker between two blocks.
  const offset = 0.3711;
  return ([x, y, z]) => {
    const course = Math.floor(z / sizeZ + offset);
    const row = Math.floor(y / sizeY + offset + course / 2);
    const block = Math.floor(x / sizeX + offset + (course + row) / 2);
    return 1 - (contrast * scramble(block + 4099 * row + 1_000_003 * course)) / 2 ** 32;
  };
}

export const PLASTER: Material = { color: [232, 228, 218], reflectance: 0.85 };
export const WHITE: Material = { color: [245, 245, 242], reflectance: 0.95 };
export const STONE: Material = {
  color: [214, 196, 164],
  reflectance: 0.7,
  pattern: blocks([0.9, 0.9, 0.45], 0.2),
};
export const BRICK: Material = {
  color: [176, 96, 70],
  reflectance: 0.5,
  pattern: blocks([0.4, 0.4, 0.15], 0.25),
};
export const TILES: Material = {
  color: [190, 186, 176],
  reflectance: 0.6,
  pattern: blocks([0.6, 0.6, 50], 0.3),
};
export const PLANKS: Material = {
  color: [186, 142, 96],
  reflectance: 0.5,
  pattern: blocks([1.4, 0.16, 50], 0.25),
};
export const CONCRETE: Material = {
  color: [168, 168, 164],
  reflectance: 0.55,
  pattern: blocks([3, 3, 2], 0.1),
};
export const ROCK: Material = { color: [168, 152, 130], reflectance: 0.5, pattern: blocks([6, 6, 0.5], 0.3) };
export const FOLIAGE: Material = {
  color: [84, 136, 66],
  reflectance: 0.45,
  pattern: blocks([0.3, 0.3, 0.3], 0.4),
};
export const ASPHALT: Material = { color: [82, 84, 88], reflectance: 0.2 };
export const WOOD: Material = { color: [150, 106, 66], reflectance: 0.5 };
export const BARK: Material = { color: [104, 82, 62], reflectance: 0.4 };
export const CARDBOARD: Material = { color: [196, 160, 112], reflectance: 0.6 };
export const STEEL: Material = { color: [140, 148, 156], reflectance: 0.4 };
export const BRONZE: Material = { color: [152, 112, 62], reflectance: 0.45 };
export const BLACK: Material = { color: [40, 42, 46], reflectance: 0.12 };
export const BLUE: Material = { color: [62, 104, 160], reflectance: 0.35 };
export const RED: Material = { color: [190, 60, 48], reflectance: 0.45 };
export const GLASS: Material = { color: [0, 0, 0], reflectance: 0 };
