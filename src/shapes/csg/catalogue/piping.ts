// Where two solids end in one plane, the flange comes first, so that the face counts as its own.

import type { Formula, PartKind, Port } from '../part.ts';
import type { CylinderSolid, TorusSolid } from '../solid.ts';
import { BACK, cylinder, DOWN, dimension, ORIGIN, type Place, X, Y, Z } from './entries.ts';

const PIPE_RADIUS = dimension('pipeRadius', 0.1);
const FLANGE = [dimension('flangeRadius', 0.165), dimension('flangeThickness', 0.03)];
const FLANGE_RULE = 'flangeRadius >= 1.05 * pipeRadius';

function port(
  name: string,
  position: Place,
  direction: Place,
  radius: Formula = 'pipeRadius',
): Port<Formula> {
  return { name, position, direction, radius };
}

/** With its face at the port. */
function flangeAt({ name, position, direction: [x, y, z] }: Port<Formula>): CylinderSolid<Formula> {
  const opposite = (part: Formula): Formula => (typeof part === 'number' ? 0 - part : `-(${part})`);
  const inward: Place = [opposite(x), opposite(y), opposite(z)];
  return cylinder(`Flange (${name})`, position, inward, 'flangeThickness', 'flangeRadius');
}

/** An elbow bends about z, from the x axis towards y. */
const BEND = [
  PIPE_RADIUS,
  dimension('bendRadius', 0.3),
  dimension('angle', 90, { unit: 'angle', alternatives: [45, 180], min: 1, max: 180 }),
];
const BEND_RULE = 'bendRadius >= 1.01 * pipeRadius';
const BEND_SOLID: TorusSolid<Formula> = {
  type: 'torus',
  name: 'Bend',
  center: ORIGIN,
  axis: Z,
  arcStart: X,
  arc: 'angle',
  majorRadius: 'bendRadius',
  minorRadius: 'pipeRadius',
};
const ONWARD: Place = ['-sin(angle)', 'cos(angle)', 0];
const BEND_PORTS = [
  port('start', ['bendRadius', 0, 0], DOWN),
  port('end', ['bendRadius * cos(angle)', 'bendRadius * sin(angle)', 0], ONWARD),
];

function legs(...lengths: string[]): CylinderSolid<Formula>[] {
  return BEND_PORTS.map(({ name, position, direction }, index) =>
    cylinder(`Leg (${name})`, position, direction, lengths[index], 'pipeRadius'),
  );
}

function legPorts(first: string, second: string): Port<Formula>[] {
  const [x, y] = BEND_PORTS[1].position;
  return [
    port('start', ['bendRadius', `-${first}`, 0], DOWN),
    port('end', [`${x} - ${second} * sin(angle)`, `${y} + ${second} * cos(angle)`, 0], ONWARD),
  ];
}

const NECK = '(neckLength + flangeThickness)';

/** A tee's run lies along x and its branch along y, and their axes cross at the origin. */
const TEE = [dimension('runLength', 0.6), dimension('branchLength', 0.3), dimension('branchPosition', 0.3)];

function teePorts(branchRadius: string): Port<Formula>[] {
  return [
    port('start', ['-branchPosition', 0, 0], BACK),
    port('end', ['runLength - branchPosition', 0, 0], X),
    port('branch', [0, 'branchLength', 0], Y, branchRadius),
  ];
}

function teePipes(branchRadius: string): CylinderSolid<Formula>[] {
  return [
    cylinder('Run', ['-branchPosition', 0, 0], X, 'runLength', 'pipeRadius'),
    cylinder('Branch', ORIGIN, Y, 'branchLength', branchRadius),
  ];
}

const FLANGE_FACE = port('face', ORIGIN, BACK);

export const PIPING: readonly PartKind[] = [
  {
    id: 'pipe',
    name: 'Pipe',
    dimensions: [dimension('radius', 0.1), dimension('length', 1)],
    solid: cylinder('Pipe', ORIGIN, X, 'length', 'radius'),
    ports: [port('start', ORIGIN, BACK, 'radius'), port('end', ['length', 0, 0], X, 'radius')],
  },
  { id: 'elbow', name: 'Elbow', dimensions: BEND, solid: BEND_SOLID, ports: BEND_PORTS, rules: [BEND_RULE] },
  {
    id: 'pipe-bend',
    name: 'Elbow with legs',
    dimensions: [...BEND, dimension('startLength', 0.3, { min: 0 }), dimension('endLength', 0.3, { min: 0 })],
    solid: { type: 'union', children: [BEND_SOLID, ...legs('startLength', 'endLength')] },
    ports: legPorts('startLength', 'endLength'),
    rules: [BEND_RULE],
  },
  {
    id: 'flanged-elbow',
    name: 'Flanged elbow',
    dimensions: [...BEND, ...FLANGE, dimension('neckLength', 0.02, { min: 0 })],
    solid: {
      type: 'union',
      children: [...legPorts(NECK, NECK).map(flangeAt), BEND_SOLID, ...legs(NECK, NECK)],
    },
    ports: legPorts(NECK, NECK),
    rules: [BEND_RULE, FLANGE_RULE],
  },
  {
    id: 'tee',
    name: 'Tee',
    dimensions: [PIPE_RADIUS, dimension('branchRadius', 0.08), ...TEE],
    solid: { type: 'union', children: teePipes('branchRadius') },
    ports: teePorts('branchRadius'),
    rules: [
      'branchRadius <= pipeRadius',
      'branchLength >= pipeRadius',
      'branchPosition >= branchRadius',
      'branchPosition <= runLength - branchRadius',
    ],
  },
  {
    id: 'flanged-tee',
    name: 'Flanged tee',
    dimensions: [PIPE_RADIUS, ...FLANGE, ...TEE],
    solid: { type: 'union', children: [...teePorts('pipeRadius').map(flangeAt), ...teePipes('pipeRadius')] },
    ports: teePorts('pipeRadius'),
    rules: [
      FLANGE_RULE,
      'branchLength >= pipeRadius + flangeThickness',
      'branchPosition >= pipeRadius + flangeThickness',
      'branchPosition <= runLength - pipeRadius - flangeThickness',
    ],
  },
  {
    id: 'reducer',
    name: 'Reducer',
    dimensions: [
      dimension('wideRadius', 0.1),
      dimension('narrowRadius', 0.06),
      dimension('coneLength', 0.2),
      dimension('wideLength', 0.15, { min: 0 }),
      dimension('narrowLength', 0.15, { min: 0 }),
    ],
    solid: {
      type: 'union',
      children: [
        {
          type: 'cone',
          name: 'Cone',
          start: ORIGIN,
          axis: X,
          length: 'coneLength',
          startRadius: 'wideRadius',
          endRadius: 'narrowRadius',
        },
        cylinder('Wide end', ORIGIN, BACK, 'wideLength', 'wideRadius'),
        cylinder('Narrow end', ['coneLength', 0, 0], X, 'narrowLength', 'narrowRadius'),
      ],
    },
    ports: [
      port('wide', ['-wideLength', 0, 0], BACK, 'wideRadius'),
      port('narrow', ['coneLength + narrowLength', 0, 0], X, 'narrowRadius'),
    ],
    rules: ['narrowRadius <= wideRadius'],
  },
  {
    id: 'flange',
    name: 'Flange',
    dimensions: [PIPE_RADIUS, ...FLANGE, dimension('neckLength', 0.15, { min: 0 })],
    solid: {
      type: 'union',
      children: [flangeAt(FLANGE_FACE), cylinder('Neck', ORIGIN, X, NECK, 'pipeRadius')],
    },
    ports: [FLANGE_FACE, port('neck', [NECK, 0, 0], X)],
    rules: [FLANGE_RULE],
  },
];
