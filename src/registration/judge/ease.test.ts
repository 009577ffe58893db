import { expect, test } from 'vitest';
import { boxRoom } from '../../cloud/testing/scans.ts';
import { compose, shift } from '../../math/pose.ts';
import { PLASTER } from '../../simulation/world/material.ts';
import { box, solid } from '../../simulation/world/solid.ts';
import { errorOf, simulatedPair } from '../testing/pairs.ts';
import { easeAlongSlide } from './ease.ts';
import { Hearing } from './evidence.ts';

test('two stations that face each other are slid to where the pillars between them do not conflict', () => {
  const pillars = [4.5, 6.2, 8.5, 10, 11.7].flatMap((x) =>
    [0, 4.6].map((y) => solid(PLASTER, box([x, y, 0], [x + 0.3, y + 0.4, 3]))),
  );
  const stations = [
    { position: [2, 2.5, 1.5], heading: 0 },
    { position: [14, 2.2, 1.5], heading: Math.PI },
  ];
  const pair = simulatedPair({ ...boxRoom([16, 5, 3], [], pillars), stations }, { sweep: 160, step: 0.35 });
  const hearing = new Hearing(pair);
  const ease = (metres) =>
    easeAlongSlide(hearing, hearing.gather(compose(shift([metres, 0, 0]), pair.truth), 1500));
  const { size } = pair.source.surfels;
  expect(errorOf(pair, ease(6 * size)).metres).toBeLessThan(2 * size);
  expect(ease(0)).toBeNull();
});
