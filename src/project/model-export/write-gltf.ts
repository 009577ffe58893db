// glTF 2.0. Each mesh lies about its own origin, which its node gives in the JSON with every digit.
import { joinBytes, textBytes, viewOf } from '../../formats/byte-source.ts';
import { indices } from '../../math/selection.ts';
import { vectorAt } from '../../math/vector.ts';
import { boundsOfPoints } from '../../shapes/csg/bounds.ts';
import { formatLength } from '../format.ts';
import type { ModelFile } from './model-formats.ts';
import { floatStepOf, HARMLESS_STEP } from './numbers.ts';
import type { Piece } from './piece.ts';

const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];
/** As x, y, z, w: the quarter turn that stands our z axis along glTF's y, which is up. */
const Y_UP = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
/** Few enough bytes for one call's arguments, and whole groups of three. */
const BASE64_RUN = 3 * 4096;

function documentOf(pieces: readonly Piece[], name: string): { json: object; data: Uint8Array } {
  const arrays = pieces.flatMap(({ mesh }) => [mesh.positions, mesh.normals, mesh.indices]);
  let end = 0;
  const bufferViews = arrays.map((array) => {
    end += array.byteLength;
    const target = array instanceof Uint32Array ? INDEX_BUFFER : VERTEX_BUFFER;
    return { buffer: 0, byteOffset: end - array.byteLength, byteLength: array.byteLength, target };
  });
  const accessors = pieces.flatMap(({ mesh }, index) => {
    const vectors = { componentType: FLOAT, type: 'VEC3', count: mesh.positions.length / 3 };
    const { low, high } = boundsOfPoints(
      indices(vectors.count).map((vertex) => vectorAt(mesh.positions, vertex)),
    );
    return [
      { bufferView: 3 * index, ...vectors, min: low, max: high },
      { bufferView: 3 * index + 1, ...vectors },
      { bufferView: 3 * index + 2, componentType: UNSIGNED_INT, type: 'SCALAR', count: mesh.indices.length },
    ];
  });
  const kinds = [...new Set(pieces.map(({ kind }) => kind))];
  const nodes = pieces.map(({ name, mesh, kind, status, figures }, index) => ({
    name,
    mesh: index,
    translation: mesh.origin,
    extras: { kind, status, dimensions: figures.map(({ label, value, sigma }) => ({ label, value, sigma })) },
  }));
  const json = {
    asset: { version: '2.0', generator: 'Tiepoint' },
    scene: 0,
    scenes: [{ nodes: [nodes.length] }],
    nodes: [...nodes, { name, rotation: Y_UP, children: indices(nodes.length) }],
    meshes: pieces.map(({ name, kind }, index) => ({
      name,
      primitives: [
        {
          attributes: { POSITION: 3 * index, NORMAL: 3 * index + 1 },
          indices: 3 * index + 2,
          material: kinds.indexOf(kind),
        },
      ],
    })),
    materials: kinds.map((kind) => ({
      name: kind,
      doubleSided: true,
      pbrMetallicRoughness: {
        baseColorFactor: [0.55, 0.6, 0.65, 1],
        metallicFactor: 0,
        roughnessFactor: 0.6,
      },
    })),
    accessors,
    bufferViews,
  };
  return {
    json,
    data: joinBytes(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength))),
  };
}

function warningsOf(pieces: readonly Piece[]): string[] {
  const step = floatStepOf(pieces);
  if (step <= HARMLESS_STEP) return [];
  return [
    `The model lies far from the origin. The file keeps every digit, but a program that works in 32-bit floats, such as Blender, rounds each piece's place to ${formatLength(step)}; IFC and DXF keep it whole.`,
  ];
}

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [index, value] of values.entries()) viewOf(bytes).setUint32(4 * index, value, true);
  return bytes;
}

export function writeGlb(pieces: readonly Piece[], name: string): ModelFile {
  const { json, data } = documentOf(pieces, name);
  const bare = textBytes(JSON.stringify({ ...json, buffers: [{ byteLength: data.length }] }));
  const text = joinBytes([bare, textBytes(' '.repeat(-bare.length & 3))]);
  const chunks = [
    joinBytes([textBytes('glTF'), words(2, 28 + text.length + data.length)]),
    joinBytes([words(text.length), textBytes('JSON'), text]),
    joinBytes([words(data.length), textBytes('BIN\0')]),
    data,
  ];
  return { chunks, warnings: warningsOf(pieces) };
}

export function writeGltf(pieces: readonly Piece[], name: string): ModelFile {
  const { json, data } = documentOf(pieces, name);
  const runs = indices(Math.ceil(data.length / BASE64_RUN)).map((run) =>
    btoa(String.fromCharCode(...data.subarray(run * BASE64_RUN, (run + 1) * BASE64_RUN))),
  );
  const buffers = [{ byteLength: data.length, uri: `data:application/octet-stream;base64,${runs.join('')}` }];
  return { chunks: [textBytes(JSON.stringify({ ...json, buffers }))], warnings: warningsOf(pieces) };
}
