// Steelwork and equipment, with the objects of Rabbani's table 4.3 that are not piping.
import type { Formula, PartKind } from '../part.ts';
import type { BoxSolid } from '../solid.ts';
import { cylinder, dimension, ORIGIN, X, Y, Z } from './entries.ts';

const SIDES = [dimension('length', 0.5), dimension('width', 0.4), dimension('height', 0.3)];
const BOX: BoxSolid<Formula> = {
  type: 'box',
  name: 'Box',
  center: ORIGIN,
  sides: ['length', 'width', 'height'],
};

/** A slab whose top is one slope of a roof over the box. */
function slope(side: number): BoxSolid<Formula> {
  return {
    type: 'box',
    name: 'Slope',
    center: [0, `${-side} * width * sin(pitch)`, 'height / 2 + width / 2 * tan(pitch) - width * cos(pitch)'],
    sides: ['2 * length', '2 * width / cos(pitch)', '2 * width'],
    yAxis: [0, 'cos(pitch)', `${-side} * sin(pitch)`],
  };
}

export const SOLIDS: readonly PartKind[] = [
  { id: 'box', name: 'Box', dimensions: SIDES, solid: BOX },
  {
    id: 'l-profile',
    name: 'L-profile',
    dimensions: [
      dimension('length', 0.5),
      dimension('width', 0.15),
      dimension('height', 0.15),
      dimension('thickness', 0.02),
    ],
    solid: {
      type: 'difference',
      children: [
        BOX,
        {
          type: 'box',
          name: 'Cut',
          center: [0, 'width / 2 + thickness', 'height / 2 + thickness'],
          sides: ['2 * length', '2 * width', '2 * height'],
        },
      ],
    },
    rules: ['thickness <= 0.8 * width', 'thickness <= 0.8 * height'],
  },
  {
    id: 'cylinder-box',
    name: 'Box with a round end',
    dimensions: [dimension('radius', 0.15), dimension('length', 0.4), dimension('height', 0.3)],
    solid: {
      type: 'union',
      children: [
        { type: 'box', name: 'Box', center: ['length / 2', 0, 0], sides: ['length', '2 * radius', 'height'] },
        cylinder('Round end', [0, 0, '-height / 2'], Z, 'height', 'radius'),
      ],
    },
    rules: ['length >= radius'],
  },
  {
    id: 'cylinder-intersection',
    name: 'Intersection of two cylinders',
    dimensions: [dimension('radius', 0.05)],
    solid: {
      type: 'intersection',
      children: [
        cylinder('First', ['-2 * radius', 0, 0], X, '4 * radius', 'radius'),
        cylinder('Second', [0, '-2 * radius', 0], Y, '4 * radius', 'radius'),
      ],
    },
  },
  {
    id: 'prism-box',
    name: 'Box with a pitched top',
    dimensions: [...SIDES, dimension('pitch', 35, { unit: 'angle', min: 5, max: 70 })],
    solid: {
      type: 'union',
      children: [
        BOX,
        {
          type: 'intersection',
          name: 'Prism',
          children: [
            {
              type: 'box',
              name: 'Block',
              center: [0, 0, 'height / 2 + width / 2 * tan(pitch)'],
              sides: ['length', 'width', 'width * tan(pitch)'],
            },
            slope(1),
            slope(-1),
          ],
        },
      ],
    },
  },
];
