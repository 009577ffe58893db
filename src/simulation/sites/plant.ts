import { Random } from '../../math/random.ts';
import { multiply, rotationFromVector } from '../../math/rotation.ts';
import { kindOf } from '../../shapes/csg/catalogue.ts';
import type { Part as Fitting } from '../../shapes/csg/part.ts';
import { ground, rectangle, walls } from '../props/building.ts';
import { type Part, pipeRun, surfacesOfFitting, taper, tube, volumeOf } from '../props/piping.ts';
import { repeat, type Site, tripods } from '../site.ts';
import { BLUE, BRICK, BRONZE, CONCRETE, type Material, RED, STEEL, WHITE } from '../world/material.ts';
import { box, placed, type Solid, solids } from '../world/solid.ts';

export interface Plant extends Site {
  /** The truth: every curved surface on the site. */
  readonly shapes: readonly Part[];
  /** The flanged fittings, whose surfaces are also among the shapes. */
  readonly parts: readonly Fitting[];
}

/** The outer radii of standard steel pipe. */
const [DN100, DN150, DN200, DN250, DN300] = [0.05715, 0.08414, 0.10954, 0.13653, 0.16193];

const UPRIGHT = rotationFromVector([Math.PI / 2, 0, 0]);

/** A tee with its branch up and an elbow that turns upwards, both blanked off and waiting on stands. */
const FITTINGS: readonly Fitting[] = [
  {
    id: 'tee',
    kind: kindOf('flanged-tee'),
    pose: { rotation: multiply(rotationFromVector([0, 0, 0.5]), UPRIGHT), translation: [7.3, 2.7, 0.7] },
    dimensions: {
      pipeRadius: DN250,
      flangeRadius: 0.2225,
      flangeThickness: 0.048,
      runLength: 0.84,
      branchLength: 0.42,
      branchPosition: 0.42,
    },
    locks: [],
  },
  {
    id: 'elbow',
    kind: kindOf('flanged-elbow'),
    pose: {
      rotation: multiply(UPRIGHT, rotationFromVector([0, 0, -Math.PI / 2])),
      translation: [4.7, 3.1, 0.95],
    },
    dimensions: {
      pipeRadius: DN250,
      bendRadius: 0.381,
      angle: 90,
      flangeRadius: 0.2225,
      flangeThickness: 0.048,
      neckLength: 0.07,
    },
    locks: [],
  },
];
const STANDS = [box([7.27, 2.67, 0], [7.33, 2.73, 0.58]), box([4.8, 3.07, 0], [4.86, 3.13, 0.48])];

/** A walled yard of 13 by 10 m: a tank, a spherical vessel and a hopper, with the pipes between them. */
export function plant(seed = 1): Plant {
  const random = new Random(seed);
  const about = (value: number): number => value + random.between(-0.2, 0.2);
  const [tankX, tankY, tankRadius] = [about(2), about(7.6), random.between(0.9, 1.1)];
  const [ballX, ballY, ballRadius] = [about(10.8), about(7.6), random.between(0.9, 1.1)];
  const [hopperX, hopperY] = [about(11), about(2)];
  const [lane, rise, offset] = [about(4.2), about(1.2), about(6)];
  const equipment: [Material, Part[]][] = [
    [
      WHITE,
      [
        tube([tankX, tankY, 0], [tankX, tankY, 2.2], tankRadius),
        taper([tankX, tankY, 3.6], [tankX, tankY, 2.2], 0.15, tankRadius),
        { kind: 'sphere', center: [ballX, ballY, 1.6], radius: ballRadius },
        tube([ballX, ballY, 0], [ballX, ballY, 0.8], 0.35),
      ],
    ],
    [
      STEEL,
      [
        tube([hopperX, hopperY, 2.1], [hopperX, hopperY, 3.4], 0.7),
        taper([hopperX, hopperY, 1.1], [hopperX, hopperY, 2.1], DN200, 0.7),
        ...pipeRun(
          [
            [hopperX, hopperY, 1.1],
            [hopperX, hopperY, 0.5],
            [hopperX, lane + 1, 0.5],
            [13, lane + 1, 0.5],
          ],
          DN200,
        ),
      ],
    ],
    [
      BLUE,
      pipeRun(
        [
          [tankX, tankY, 0.9],
          [offset - 1.2, tankY, 0.9],
          [offset - 1.2, tankY, 2.9],
          [ballX, ballY, 3.5],
          [ballX, ballY, 2.2],
        ],
        DN250,
      ),
    ],
    [
      RED,
      [
        ...pipeRun(
          [
            [1.2, lane, 0],
            [1.2, lane, 2.6],
            [4.6, lane, 2.6],
          ],
          DN300,
        ),
        taper([5.1, lane, 2.6], [4.6, lane, 2.6], DN150, DN300),
        ...pipeRun(
          [
            [5.1, lane, 2.6],
            [8.6, lane, 2.6],
            [8.6, lane, 0],
          ],
          DN150,
        ),
      ],
    ],
    [
      BRONZE,
      pipeRun(
        [
          [offset, 0, rise],
          [offset, 2.8, rise],
          [offset, 3.4, rise + 0.7],
          [offset, 6.4, rise + 0.7],
          [offset, 6.4, 0],
        ],
        DN150,
      ),
    ],
    [
      STEEL,
      pipeRun(
        [
          [0, 0.7, 2.2],
          [3.4, 0.7, 2.2],
          [3.4, 0.7, 0.6],
          [5, 0.7, 0.6],
          [5, 0.7, 0],
        ],
        DN100,
      ),
    ],
    [RED, FITTINGS.flatMap(surfacesOfFitting)],
  ];
  return {
    name: 'Plant',
    shapes: equipment.flatMap(([, parts]) => parts),
    parts: FITTINGS,
    solids: [
      ground(CONCRETE),
      ...walls(rectangle(13, 10), { height: 2.4, material: BRICK }),
      ...equipment.flatMap(([material, parts]) => solids(material, parts.map(volumeOf))),
      ...solids(STEEL, STANDS),
      ...repeat(2, (index) => placed(trestle(), [3 + 4.4 * index, lane, 0])),
      ...placed(
        solids(BLUE, [box([-0.6, -0.3, 0], [0.6, 0.3, 1.5])]),
        [about(8), 0.8, 0],
        random.between(-0.3, 0.3),
      ),
    ],
    stations: tripods(random, [
      [3.4, 2.4, 0],
      [8.6, 6, 0],
      [8.8, 2.5, 0],
      [3.6, 5.8, 0],
    ]),
    scanner: { highestElevation: 60, lowestElevation: -45 },
  };
}

/** Two posts and a beam that carry the main line. */
function trestle(): Solid[] {
  const posts = [-0.6, 0.45].map((y) => box([-0.075, y, 0], [0.075, y + 0.15, 2.28]));
  return solids(STEEL, [...posts, box([-0.075, -0.6, 2.28], [0.075, 0.6, 2.43])]);
}
