// DXF of release 12, which every CAD program reads: a polyface mesh on a layer for each piece, and centre lines.
import { textBytes } from '../../formats/byte-source.ts';
import { indices } from '../../math/selection.ts';
import { add, type Vector3, ZERO } from '../../math/vector.ts';
import { boundsOfPoints } from '../../shapes/csg/bounds.ts';
import type { ModelFile } from './model-formats.ts';
import { decimal } from './numbers.ts';
import { centreLinesOf, type Piece, welded } from './piece.ts';

const APPLICATION = 'TIEPOINT';
const CENTRE_LINES = 'CENTRE_LINES';
const [WHITE, RED] = [7, 1];
const METRES = 6;
/** The flags of a polyline and of its vertices. */
const LINE = { polyline: 8, vertex: 32 };
const MESH = { polyline: 64, vertex: 192, face: 128 };
/** Vertices are counted in 16 bits with a sign, and a triangle may bring three. */
const MOST_TRIANGLES = 10_000;
const LONGEST_LAYER = 31;
const LONGEST_TEXT = 255;

/** Group codes and their values, in turn. */
function groups(...entries: (string | number)[]): string {
  return `${entries.join('\n')}\n`;
}

function place(point: Vector3): string {
  return groups(...point.flatMap((value, axis) => [10 * (axis + 1), decimal(value)]));
}

/** Printable ASCII, with the rest and the format's own escape characters as code units. */
function textOf(text: string): string {
  const escaped = text
    .replace(/\p{Cc}/gu, ' ')
    .replace(
      /[^ -~]|[\\^%]/g,
      (unit) => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
    );
  return escaped.slice(0, LONGEST_TEXT).replace(/\\(U(\+\w{0,3})?)?$/, '');
}

function layersOf(pieces: readonly Piece[]): string[] {
  const taken = new Set(['0', CENTRE_LINES]);
  return pieces.map(({ name }) => {
    const stem =
      name
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .toUpperCase()
        .replace(/[^\w-]+/g, '_') || '_';
    let layer = stem.slice(0, LONGEST_LAYER);
    for (let number = 2; taken.has(layer); number++)
      layer = `${stem.slice(0, LONGEST_LAYER - 1 - `${number}`.length)}-${number}`;
    taken.add(layer);
    return layer;
  });
}

function polyline(layer: string, head: string, vertices: readonly string[]): string {
  const body = vertices.map((vertex) => groups(0, 'VERTEX', 8, layer) + vertex).join('');
  return groups(0, 'POLYLINE', 8, layer, 66, 1) + place(ZERO) + head + body + groups(0, 'SEQEND', 8, layer);
}

function entitiesOf(piece: Piece, layer: string): string {
  const { vertices, triangles } = welded(piece.mesh);
  const label = groups(1001, APPLICATION, 1000, textOf(piece.name), 1000, textOf(piece.kind));
  const meshes = indices(Math.ceil(triangles.length / MOST_TRIANGLES)).map((batch) => {
    const faces = triangles.slice(batch * MOST_TRIANGLES, (batch + 1) * MOST_TRIANGLES);
    const used = [...new Set(faces.flat())];
    const numbers = new Map(used.map((vertex, index) => [vertex, index + 1]));
    return polyline(layer, groups(70, MESH.polyline, 71, used.length, 72, faces.length) + label, [
      ...used.map((vertex) => place(add(piece.mesh.origin, vertices[vertex])) + groups(70, MESH.vertex)),
      ...faces.map(
        (face) =>
          place(ZERO) +
          groups(70, MESH.face, ...face.flatMap((vertex, corner) => [71 + corner, numbers.get(vertex) ?? 0])),
      ),
    ]);
  });
  const lines = centreLinesOf(piece).map((line) =>
    polyline(
      CENTRE_LINES,
      groups(70, LINE.polyline) + label,
      line.map((point) => place(point) + groups(70, LINE.vertex)),
    ),
  );
  return [...meshes, ...lines].join('');
}

function table(name: string, entries: readonly string[]): string {
  const body = entries.map((entry) => groups(0, name) + entry).join('');
  return groups(0, 'TABLE', 2, name, 70, entries.length) + body + groups(0, 'ENDTAB');
}

export function writeDxf(pieces: readonly Piece[]): ModelFile {
  const layers = layersOf(pieces);
  const { low, high } = boundsOfPoints(
    pieces.flatMap(({ mesh }) =>
      Object.values(boundsOfPoints(welded(mesh).vertices)).map((corner) => add(mesh.origin, corner)),
    ),
  );
  const layerEntry = (name: string): string =>
    groups(2, name, 70, 0, 62, name === CENTRE_LINES ? RED : WHITE, 6, 'CONTINUOUS');
  const opening = [
    groups(0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009', 9, '$INSUNITS', 70, METRES),
    groups(9, '$EXTMIN') + place(low) + groups(9, '$EXTMAX') + place(high),
    groups(0, 'ENDSEC', 0, 'SECTION', 2, 'TABLES'),
    table('LTYPE', [groups(2, 'CONTINUOUS', 70, 0, 3, 'Solid line', 72, 65, 73, 0, 40, 0)]),
    table('LAYER', ['0', CENTRE_LINES, ...layers].map(layerEntry)),
    table('APPID', [groups(2, APPLICATION, 70, 0)]),
    groups(0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES'),
  ];
  const bodies = pieces.map((piece, index) => textBytes(entitiesOf(piece, layers[index])));
  return {
    chunks: [textBytes(opening.join('')), ...bodies, textBytes(groups(0, 'ENDSEC', 0, 'EOF'))],
    warnings: [],
  };
}
