import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { indices } from '../math/selection.ts';
import { vectorAt } from '../math/vector.ts';
import { pointsOn, somePart } from '../shapes/csg/testing/sampled-parts.ts';
import { VESSEL } from '../shapes/csg/testing/user-kind.ts';
import { setUpProgram } from './testing/program.ts';

const { path, run } = setUpProgram();

function writePart(kind, options) {
  const points = pointsOn(somePart(kind), options);
  writeFileSync(
    path('part.xyz'),
    indices(points.length / 3)
      .map((index) => vectorAt(points, index).join(' '))
      .join('\n'),
  );
}

it('fit gives a box its sides, and calls the hidden ones undetermined', () => {
  writePart('box', { shows: (face) => face !== 0 });
  const { shape, sigma } = JSON.parse(
    run('fit', 'part.xyz', '--shape', 'box', '--distance', 'mesh', '--json').stdout,
  );
  expect(shape.sides.toSorted()).toEqual([0.3, 0.4, 0.5].map((side) => expect.closeTo(side, 2)));
  expect(shape.pose[3]).toEqual([0, 0, 0, 1]);
  expect(sigma.sides.filter((side) => side === null)).toHaveLength(1);
});

it("fit takes kinds from a user's catalogue, and names what is wrong with one", () => {
  writePart(VESSEL, { count: 2500, noise: 0.001 });
  writeFileSync(path('mine.json'), JSON.stringify({ kinds: [VESSEL] }));
  const fitVessel = (...flags) => run('fit', 'part.xyz', '--shape', 'vessel', ...flags);
  expect(fitVessel('--catalogue', 'mine.json').stdout).toMatch(/Nozzle radius +(99\.[7-9]|100\.[0-2])\d mm/);
  expect(fitVessel()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no known kind.*flanged-tee/),
  });
  expect(fitVessel('--catalogue', 'part.xyz')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/part.xyz: it is not JSON/),
  });
});
