import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { compose } from '../math/pose.ts';
import { median } from '../math/statistics.ts';
import { overlayOf } from '../shapes/photos/assign-marks.ts';
import { greyOf, snapToEdge } from '../shapes/photos/snap.ts';
import { samplePhotos } from './sample-photos.ts';
import { plant } from './sites/plant.ts';
import { simulateSurvey } from './survey.ts';

it("shows the plant's fittings where the first scan has them", () => {
  const site = plant();
  const [{ worldFromScan }] = simulateSurvey(site, { stations: [0], step: 5 });
  const photos = samplePhotos('plant');
  expect(photos.map(({ scanIndex }) => scanIndex)).toEqual([0, 0, 0]);
  for (const photo of photos) {
    const camera = { ...photo.camera, pose: compose(worldFromScan, photo.camera.pose) };
    const image = greyOf(decode(photo.bytes));
    const clicks = overlayOf(camera, site.parts).lines.map(({ pixels }) => pixels[pixels.length >> 1]);
    const marks = clicks.flatMap(([x, y]) => snapToEdge(image, [x + 1, y + 1]) ?? []);
    expect(marks.length).toBeGreaterThan(8);
    expect(median(overlayOf(camera, site.parts, marks).residuals)).toBeLessThan(0.2);
  }
  expect(samplePhotos('office')).toEqual([]);
});
