import { Box3, Matrix4, Vector3 as Point } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, it, vi } from 'vitest';
import { IFCPIPEFITTING, IFCPIPESEGMENT, IFCPROPERTYSINGLEVALUE, IfcAPI } from 'web-ifc';
import { joinBytes } from '../../formats/byte-source.ts';
import { expectClose } from '../../formats/testing/files.ts';
import { shift } from '../../math/pose.ts';
import { indices } from '../../math/selection.ts';
import { add, cross, dot, subtract, vectorAt, ZERO } from '../../math/vector.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { portsOf } from '../../shapes/csg/build.ts';
import { PlacedPart } from '../../shapes/csg/placed-part.ts';
import { somePart } from '../../shapes/csg/testing/sampled-parts.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { writeModel } from './write-model.ts';

const GRID = [512_345.6789, 5_403_210.1234, 310.5];
const ODD_NAME = '=Rör \'A\', "B"); \\ 🔧\n0\nEOF';

const SHAPES = {
  Line: { kind: 'cylinder', start: [1, 2, 3], end: [3, 3, 5], radius: 0.10954 },
  Tank: { kind: 'cylinder', start: [5, 0, 0], end: [5, 0, 3], radius: 1.2 },
  Bend: {
    kind: 'torus',
    center: [0, 4, 1],
    axis: [0, 1, 0],
    arcStart: [1, 0, 0],
    arc: 90,
    majorRadius: 0.3,
    minorRadius: 0.1,
  },
  Hopper: {
    kind: 'cone',
    apex: [8, 0, 0],
    axis: [0, 0, 1],
    halfAngle: 45,
    start: [8, 0, 1],
    end: [8, 0, 2],
    startRadius: 1,
    endRadius: 2,
  },
  Ball: { kind: 'sphere', center: [-3, 1, 1], radius: 0.5 },
  Floor: {
    kind: 'plane',
    point: ZERO,
    normal: [0, 0, 1],
    outline: [
      [-1, -1, 0],
      [2, -1, 0],
      [0, 2, 0],
    ],
  },
  Ring: { kind: 'circle', center: [0, 9, 2], normal: [1, 0, 0], radius: 0.04 },
};
const VOLUMES = {
  Line: Math.PI * 0.10954 ** 2 * 3,
  Tank: Math.PI * 1.44 * 3,
  Bend: Math.PI * 0.01 * 0.15 * Math.PI,
  Hopper: (7 * Math.PI) / 3,
  Ball: Math.PI / 6,
  Pipe: Math.PI * 0.01 * 2,
};

function modelAt(origin) {
  const quality = { points: 900, rms: 0.002 };
  const fitted = (name, part) => ({
    name,
    part,
    ...quality,
    sigma: {
      dimensions: Object.fromEntries(
        part.kind.dimensions.map((entry) => [entry.name, entry.name === 'length' ? null : 0.0004]),
      ),
    },
  });
  return {
    name: "O'Neill's yard",
    parts: [
      fitted(ODD_NAME, somePart('flanged-tee', {}, 1, origin)),
      fitted('Pipe', somePart('pipe', { radius: 0.1, length: 2 }, 2, origin)),
    ],
    shapes: Object.entries(SHAPES).map(([name, shape]) => ({
      name,
      shape: transformShape(shift(origin), shape),
      sigma: { radius: 0.0001 },
      ...quality,
    })),
  };
}

const bytesOf = (model, format) => joinBytes(writeModel(model, format).chunks);
const textOf = (model, format) => new TextDecoder().decode(bytesOf(model, format));

/** Corners, three to a triangle, in the project: they lie on the true surface and enclose its volume. */
function expectInPlace(model, index, corners, shortfall = 0.01) {
  const { name, part, shape } = [...model.parts, ...model.shapes][index];
  const placed = part && new PlacedPart(part);
  const fromShape = shape && distanceTo(shape);
  const away = part
    ? (point) => placed.boundary.level(placed.toLocal(point))
    : (point) => fromShape(...point);
  const distances = corners.map((corner) => Math.abs(away(corner))).sort((a, b) => a - b);
  // All but the middles of flat ends, which a bare shape does not have.
  expect(distances[Math.floor((part ? 0.999 : 0.7) * distances.length)], name).toBeLessThan(0.0005);
  if (!VOLUMES[name]) return;
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const volume = indices(corners.length / 3).reduce(
    (total, at) => total + dot(spokes[3 * at], cross(spokes[3 * at + 1], spokes[3 * at + 2])) / 6,
    0,
  );
  expect(Math.abs(volume / VOLUMES[name] - 1), name).toBeLessThan(shortfall);
}

const fromYUp = ({ x, y, z }) => [x, -z, y];

it('writes an IFC in which web-ifc finds each solid at its national-grid place', async () => {
  const model = modelAt(GRID);
  const api = new IfcAPI();
  await api.Init();
  const id = api.OpenModel(bytesOf(model, 'ifc'), { CIRCLE_SEGMENTS: 48 });
  expect(api.GetModelSchema(id)).toBe('IFC4');
  const linesOf = (type) => [...api.GetLineIDsWithType(id, type)].map((line) => api.GetLine(id, line));
  expect(linesOf(IFCPIPESEGMENT).map(({ Name }) => Name.value)).toEqual(['Pipe', 'Line']);
  expect(
    linesOf(IFCPIPEFITTING).map(({ Name, PredefinedType }) => [Name.value, PredefinedType.value]),
  ).toEqual([
    [ODD_NAME.replaceAll('\n', ' '), 'JUNCTION'],
    ['Bend', 'BEND'],
  ]);
  const properties = linesOf(IFCPROPERTYSINGLEVALUE).map(
    ({ Name, NominalValue }) => `${Name.value}: ${NominalValue.value}`,
  );
  expect(properties).toEqual(
    expect.arrayContaining(['Length sigma: undetermined', 'Radius: 0.10954', 'Nominal size: DN 200']),
  );
  const found = [];
  api.StreamAllMeshes(id, ({ expressID, geometries }) => {
    const { geometryExpressID, flatTransformation } = geometries.get(0);
    const geometry = api.GetGeometry(id, geometryExpressID);
    const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    const matrix = new Matrix4().fromArray(flatTransformation);
    const corners = Array.from(
      api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()),
      (vertex) => fromYUp(new Point().fromArray(vertices, 6 * vertex).applyMatrix4(matrix)),
    );
    found.push({ expressID, corners });
  });
  expect(found).toHaveLength(9);
  for (const [index, { corners }] of found.sort((a, b) => a.expressID - b.expressID).entries())
    expectInPlace(model, index, corners);
  const ids = textOf(model, 'ifc').match(/(?<=\(')[0-3][\w$]{21}(?=')/g);
  expect(new Set(ids).size).toBe(8 + 3 * 9);
});

it.each(['glb', 'gltf'])('writes %s that three loads with y up', async (format) => {
  vi.stubGlobal('ProgressEvent', Event);
  const model = modelAt(GRID);
  const { scene } = await new GLTFLoader().parseAsync(bytesOf(model, format).buffer, '');
  scene.updateMatrixWorld();
  const meshes = scene.children[0].children;
  expect(meshes.map(({ userData }) => userData.name)).toEqual([ODD_NAME, 'Pipe', ...Object.keys(SHAPES)]);
  for (const [index, { geometry, matrixWorld }] of meshes.entries()) {
    const corner = (vertex) =>
      fromYUp(
        new Point().fromBufferAttribute(geometry.attributes.position, vertex).applyMatrix4(matrixWorld),
      );
    expectInPlace(model, index, Array.from(geometry.index.array, corner));
  }
  expect(writeModel(model, format).warnings).toEqual([expect.stringContaining('500 mm')]);
  expect(writeModel(modelAt(ZERO), format).warnings).toEqual([]);
});

it('writes STL in binary near the origin, and as text far from it', () => {
  const only = (origin) => ({ ...modelAt(origin), shapes: modelAt(origin).shapes.slice(0, 1), parts: [] });
  const near = new STLLoader().parse(bytesOf(only(ZERO), 'stl').buffer).attributes.position;
  expect(bytesOf(only(ZERO), 'stl')).toHaveLength(84 + (50 * near.count) / 3);
  expectInPlace(
    only(ZERO),
    0,
    indices(near.count).map((index) => vectorAt(near.array, index)),
  );
  expect(
    new Box3()
      .setFromBufferAttribute(near)
      .getCenter(new Point())
      .distanceTo(new Point(2, 2.5, 4)),
  ).toBeLessThan(1e-5);
  const far = [...textOf(only(GRID), 'stl').matchAll(/vertex (.*)/g)].map(([, line]) =>
    line.split(' ').map(Number),
  );
  expectInPlace(only(GRID), 0, far);
  expect(new STLLoader().parse(bytesOf(only(GRID), 'stl').buffer).attributes.position.count).toBe(near.count);
  expect(writeModel(only(GRID), 'stl').warnings).toEqual([expect.stringContaining('as text')]);
});

it('writes DXF meshes and centre lines', () => {
  const model = modelAt(GRID);
  const text = textOf(model, 'dxf');
  expect(text).toMatch(/^[ -~\n]+\nEOF\n$/);
  const lines = text.trimEnd().split('\n');
  const entities = [];
  for (let at = 0; at < lines.length; at += 2) {
    if (lines[at] === '0') entities.push({});
    entities.at(-1)[lines[at]] ??= lines[at + 1];
  }
  expect(entities.filter((entity) => entity[0] === 'EOF')).toHaveLength(1);
  const placeOf = (vertex) => [10, 20, 30].map((code) => Number(vertex[code]));
  const verticesOf = (layer, flags) =>
    entities.filter((entity) => entity[0] === 'VERTEX' && entity[8] === layer && entity[70] === flags);
  const meshes = entities.filter((entity) => entity[0] === 'POLYLINE' && entity[70] === '64');
  expect(meshes).toHaveLength(9);
  expect(meshes[0]).toMatchObject({ 8: '_ROR_A_B_0_EOF', 1000: expect.stringContaining('R\\U+00F6r') });
  for (const [index, { 8: layer }] of meshes.entries()) {
    const places = verticesOf(layer, '192').map(placeOf);
    expectInPlace(
      model,
      index,
      verticesOf(layer, '128').flatMap((face) => [71, 72, 73].map((code) => places[face[code] - 1])),
    );
  }
  expect(verticesOf('CENTRE_LINES', '32').map((vertex) => `${placeOf(vertex)}`)).toContain(
    '512346.6789,5403212.1234,313.5',
  );
});

it('writes a schedule whose names stay text', () => {
  const model = modelAt(GRID);
  const [titles, tee, ...rows] = textOf(model, 'csv').trimEnd().split('\r\n');
  expect(tee).toMatch(/^"'=Rör 'A', ""B""\); \\ 🔧 0 EOF",Flanged tee,/u);
  const [pipe, line] = rows.map((row) =>
    Object.fromEntries(row.split(',').map((cell, index) => [titles.split(',')[index], cell])),
  );
  expect(pipe).toMatchObject({
    'Length (mm)': '2000.000',
    'Length sigma (mm)': 'undetermined',
    'Radius sigma (mm)': '0.400',
    DN: '',
  });
  expect(line).toMatchObject({ Kind: 'Cylinder', DN: '200', 'Length sigma (mm)': '', 'End 3 x (m)': '' });
  const endOf = (row) => [...'xyz'].map((axis) => Number(row[`End 2 ${axis} (m)`]));
  expectClose(endOf(line), add(GRID, [3, 3, 5]), 1e-4);
  expectClose(endOf(pipe), portsOf(model.parts[1].part)[1].position, 1e-4);
});

it('refuses an empty model, and names what has no extent', () => {
  expect(() => writeModel({ name: '', shapes: [], parts: [] }, 'ifc')).toThrow('no shapes or parts');
  const model = modelAt(ZERO);
  const flat = { ...model.shapes[0], shape: { ...SHAPES.Line, end: SHAPES.Line.start } };
  expect(writeModel({ ...model, shapes: [flat] }, 'glb').warnings).toEqual([
    expect.stringContaining('"Line" has no extent'),
  ]);
});
