import { expect, it } from 'vitest';
import { physicalOffset } from '../../formats/e57/pages.ts';
import { e57File } from '../../formats/testing/e57-files.ts';
import { sourceOf } from '../../formats/testing/files.ts';
import { pngOf } from '../../simulation/photograph.ts';
import { lookAt, pixelDistance, plainLens, projectPoint } from './camera.ts';
import { cameraFileText } from './camera-file.ts';
import { matchCameras, readPhotoFile } from './read-photos.ts';

const png = pngOf({
  width: 40,
  height: 30,
  data: Uint8ClampedArray.from({ length: 4800 }, (_, index) => (index ** 2 % 7919) & 255),
});
/** The headers of 40 by 30 pixels, which Exif turns a quarter. */
const turnedJpeg = Uint8Array.from(
  Buffer.from(
    'ffd8 ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000 ffc0000b08001e002801011100'.replaceAll(
      ' ',
      '',
    ),
    'hex',
  ),
);

async function read(files) {
  return matchCameras(
    await Promise.all(Object.entries(files).map(([name, content]) => readPhotoFile(sourceOf(content, name)))),
  );
}
const entry = { image: 'a.png', width: 40, height: 30, focalLength: 50 };
const fileOf = (...cameras) => JSON.stringify({ format: 'tiepoint-cameras', version: 1, cameras });

it('gives photos the cameras that name them', async () => {
  const camera = {
    ...plainLens(entry, 50),
    distortion: [-0.1, 0, 0],
    sigma: 2,
    pose: lookAt([512_000.1234, 2, 3], [512_009, 7, 0]),
  };
  const { photos, warnings } = await read({
    'A.PNG': png,
    'b.jpg': turnedJpeg,
    'c.jpg': turnedJpeg,
    'posed.json': cameraFileText([{ name: 'photos/a.png', camera }]),
    'lenses.json': fileOf({ ...entry, image: 'b.jpg' }),
  });
  expect(warnings).toEqual([]);
  expect(photos[0].camera).toMatchObject({ sigma: 2, distortion: camera.distortion });
  expect(
    pixelDistance(projectPoint(photos[0].camera, [512_009, 6, 1]), projectPoint(camera, [512_009, 6, 1])),
  ).toBeLessThan(1e-9);
  expect(photos[1]).toMatchObject({
    type: 'image/jpeg',
    width: 40,
    camera: null,
    lens: plainLens(entry, 50),
  });
  expect(photos[2]).toMatchObject({ width: 30, height: 40, camera: null });
  expect((await read({ 'b.jpg': photos[1].bytes })).photos[0].width).toBe(40);
});

it.each([
  ['{', 'not valid JSON'],
  ['[]', 'not a camera file'],
  [fileOf().replace('1', '2'), 'version 2'],
  [fileOf({ ...entry, width: -1 }), 'camera 1, width'],
  [fileOf({ ...entry, k1: 0.1 }), 'k1'],
  [fileOf({ ...entry, focalLength: 3 }), 'not millimetres'],
  [fileOf({ ...entry, distortion: [-2] }), 'folds the image'],
  [fileOf({ ...entry, position: [0, 0, 0] }), 'both position and rotation'],
  [
    fileOf({
      ...entry,
      position: [0, 0, 0],
      rotation: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, -1],
      ],
    }),
    'right-handed',
  ],
  [fileOf({ ...entry, width: 80 }), 'its camera is for 80 × 30'],
  [fileOf(entry, entry), '2 cameras name it'],
  [fileOf({ ...entry, image: 'z.png' }), 'No photo was given for the camera of "z.png"'],
])('keeps the photo and explains %s', async (text, message) => {
  const { photos, warnings } = await read({ 'a.png': png, 'cameras.json': text });
  expect(photos).toMatchObject([{ name: 'a.png', camera: null }]);
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

it('explains what is no image', async () => {
  const { warnings } = await read({
    'a.heic': 'ftypheic',
    'b.png': png.slice(0, 20),
    'c.jpg': turnedJpeg.slice(0, 30),
    'd.png': '',
  });
  expect(warnings.map((text) => /neither a JPEG|cut short/.exec(text)?.[0])).toEqual([
    'neither a JPEG',
    'cut short',
    'cut short',
    'neither a JPEG',
  ]);
});

it("reads an E57's pinhole images into their scan's coordinates, and explains the others", async () => {
  const fields = (values) =>
    Object.entries(values)
      .map(([name, value]) => `<${name}>${value}</${name}>`)
      .join('');
  const pose = (rotation, x) =>
    fields({ pose: fields({ rotation: fields(rotation), translation: fields({ x, y: 0, z: 0 }) }) });
  const blob = (length = png.length) =>
    `<pngImage type="Blob" fileOffset="${physicalOffset(1014)}" length="${length}"/>`;
  const figures = {
    imageWidth: 40,
    imageHeight: 30,
    focalLength: 0.01,
    pixelWidth: 0.0002,
    pixelHeight: 0.0001,
    principalPointX: 21,
    principalPointY: 14,
  };
  const image = (name, kind, content, more = '') =>
    fields({ vectorChild: fields({ name, [`${kind}Representation`]: content }) + more });
  const scan = (guid, count, x) =>
    fields({ vectorChild: `${fields({ guid }) + pose({ w: 1 }, x)}<points recordCount="${count}"/>` });
  // A quarter turn about x makes the camera look along y, with z up.
  const level = pose({ w: Math.SQRT1_2, x: Math.SQRT1_2 }, 101);
  const images2D = [
    image('named', 'pinhole', blob() + fields(figures), level + fields({ associatedData3DGuid: 'far' })),
    image('nearest', 'pinhole', blob() + fields(figures), level),
    image('unposed', 'pinhole', blob() + fields(figures)),
    image('blank', 'pinhole', blob() + fields({ ...figures, pixelWidth: 0 }), level),
    image('reference', 'visualReference', blob()),
    image('round', 'spherical', blob(), level),
    image('cut', 'pinhole', blob(1e6) + fields(figures), level),
  ].join('');
  const xml = fields({
    e57Root: fields({ data3D: scan('empty', 0, 0) + scan('near', 5, 100) + scan('far', 5, 90), images2D }),
  });
  const { photos, warnings } = await read({ 'site.e57': e57File(xml, [new Uint8Array(950), png]) });
  expect(photos.map(({ name, scanIndex, camera, lens }) => [name, scanIndex, !!camera, !!lens])).toEqual([
    ['named', 1, true, false],
    ['nearest', 0, true, false],
    ['unposed', undefined, false, true],
    ['blank', undefined, false, false],
    ['reference', undefined, false, false],
  ]);
  expect(photos[0].bytes).toEqual(png);
  expect(pixelDistance(projectPoint(photos[0].camera, [12, 10, 1]), [26, 4])).toBeLessThan(1e-9);
  expect(warnings).toEqual(
    ['no pose', 'no usable focal length', 'visual reference', 'spherical panorama', 'cut short'].map((text) =>
      expect.stringContaining(text),
    ),
  );
});
