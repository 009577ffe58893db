import { expect, it } from 'vitest';
import { joinBytes } from '../formats/byte-source.ts';
import { sourceOf } from '../formats/testing/files.ts';
import { distance } from '../math/vector.ts';
import { lookAt, plainLens } from '../shapes/photos/camera.ts';
import { pngOf } from '../simulation/photograph.ts';
import { readProjectFile, writeProjectFile } from './file/project-file.ts';
import { putLink } from './link-edits.ts';
import { anchorCamera, keepMarksOf, markedPhotos, placedCamera } from './photo-edits.ts';
import { removeScan, setScanUnit } from './scan-edits.ts';
import { modelPoses } from './shape-edits.ts';
import { linkOf, projectOf } from './testing/projects.ts';
import { savedProject } from './testing/saved-projects.ts';

const size = { width: 8, height: 6 };
const camera = { ...plainLens(size, 10), pose: lookAt([3, 1, 2], [9, 4, 0]) };
const marks = [
  { pixel: [1, 2], normal: [0, 1], part: '1' },
  { pixel: [3, 4], part: '2' },
];

function withPhoto(project, scanId) {
  const poses = new Map([[scanId, modelPoses(project).get(scanId)]]);
  const pairs = [{ pixel: [2, 2], point: [1, 2, 3], scanId }];
  const photo = { id: 5, name: 'a.png', type: 'image/png', ...size, pairs, marks };
  return { ...project, photos: [{ ...photo, camera: anchorCamera(project, camera, poses) }] };
}

const positionIn = (project) => placedCamera(project.photos[0], modelPoses(project)).pose.translation;
const pair = withPhoto(projectOf(2, linkOf(1, 0, 'confident', 2)), 1);

it('moves a camera with its scan, and leaves it in place when that scan is removed', () => {
  expect(distance(positionIn(pair), [3, 1, 2])).toBeLessThan(1e-9);
  expect(distance(positionIn(putLink(pair, linkOf(1, 0, 'confident', 2.5))), [3.5, 1, 2])).toBeLessThan(1e-6);
  const left = removeScan(pair, 1);
  expect(left.photos[0]).toMatchObject({ camera: { scanId: 0 }, pairs: [], marks });
  expect(distance(positionIn(left), [3, 1, 2])).toBeLessThan(1e-9);
});

it("takes the camera and the pairs away when the scan's unit changes", () => {
  expect(setScanUnit(pair, 1, 'mm').photos[0]).toMatchObject({ camera: null, pairs: [], marks });
});

it('gives a fit only the marks of its parts', () => {
  expect(markedPhotos(pair, ['2'], modelPoses(pair))[0].marks).toEqual([marks[1]]);
  expect(markedPhotos(keepMarksOf(pair, ['1']), ['2'], modelPoses(pair))).toEqual([]);
});

const pngOfSize = ({ width, height }) =>
  pngOf({ width, height, data: new Uint8ClampedArray(4 * width * height) });
const saved = savedProject(1);
const project = withPhoto(saved.project, 4);

async function reopened(request) {
  const chunks = [];
  await writeProjectFile({ ...saved, project, ...request }, (chunk) => chunks.push(chunk));
  return readProjectFile(sourceOf(joinBytes(chunks), 'site.tiepoint'));
}

it('saves a photo with its image, also without the scans, and without one that was lost', async () => {
  const opened = await reopened({ images: new Map([[5, new Blob([pngOfSize(size)])]]), withoutScans: true });
  expect(JSON.stringify(opened.project.photos[0].camera.pose)).toBe(
    JSON.stringify(project.photos[0].camera.pose),
  );
  expect(new Uint8Array(await opened.images.get(5).arrayBuffer())).toEqual(pngOfSize(size));
  expect(await reopened({})).toMatchObject({ images: new Map(), project: { photos: [{ marks }] } });
});

it('refuses a file whose photo disagrees with its image or its scans', async () => {
  const images = new Map([[5, new Blob([pngOfSize({ width: 6, height: 8 })])]]);
  await expect(reopened({ images })).rejects.toThrow(/a\.png.* is not the one described/);
  const photos = [{ ...project.photos[0], camera: { ...camera, scanId: 99 } }];
  await expect(reopened({ project: { ...project, photos } })).rejects.toThrow('tied to none of its scans');
});
