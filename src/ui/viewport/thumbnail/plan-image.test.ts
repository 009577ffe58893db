import { describe, expect, it } from 'vitest';
import { IDENTITY, shift, turnAbout } from '../../../math/pose.ts';
import { NO_ROTATION } from '../../../math/rotation.ts';
import { scanColor } from '../palettes.ts';
import { roomPoints, scanOf, shown, UP } from '../testing/fixtures.ts';
import { planImage } from './plan-image.ts';

const target = shown(scanOf(roomPoints()), { viewpoint: [-1, 0, 0] });
const source = shown(scanOf(roomPoints(0.1)), { viewpoint: [2, 1, 0], color: scanColor(1) });

function planAt(pose) {
  const subject = { target, source: { ...source, pose }, up: UP, axes: NO_ROTATION };
  const { pixels, stations } = planImage(subject, { width: 160, height: 120 });
  let [walls, white] = [0, 0];
  for (let start = 0; start < pixels.length; start += 4) {
    const parts = pixels.subarray(start, start + 3);
    if (Math.max(...parts) < 128) continue;
    walls++;
    if (Math.max(...parts) - Math.min(...parts) < 40) white++;
  }
  return { walls, whiteShare: white / walls, stations };
}

describe('a thumbnail', () => {
  it('draws walls white only where they coincide', () => {
    expect(planAt(IDENTITY).walls).toBeGreaterThan(400);
    expect(planAt(IDENTITY).whiteShare).toBeGreaterThan(0.95);
    expect(planAt(shift([0.3, 0.3, 0])).whiteShare).toBeLessThan(0.05);
  });

  it('tells a half turn of a symmetric room by its scanner', () => {
    const [right, turned] = [IDENTITY, turnAbout([0, 0, 0], [0, 0, Math.PI])].map(planAt);
    expect(turned.whiteShare).toBeGreaterThan(0.95);
    expect(right.stations[1].x).toBeGreaterThan(right.stations[0].x);
    expect(turned.stations[1].x).toBeLessThan(turned.stations[0].x);
  });
});
