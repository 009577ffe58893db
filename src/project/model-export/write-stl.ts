import { textBytes, viewOf } from '../../formats/byte-source.ts';
import { add, normalize, type Vector3 } from '../../math/vector.ts';
import { areaVector } from '../../shapes/csg/cells.ts';
import { formatLength } from '../format.ts';
import type { ModelFile } from './model-formats.ts';
import { decimal, floatStepOf, HARMLESS_STEP } from './numbers.ts';
import { type Piece, welded } from './piece.ts';

const HEADER_BYTES = 80;
const FACET_BYTES = 50;

/** Each triangle's normal, then its corners in the project. */
function facetsOf({ mesh }: Piece): Vector3[][] {
  const { vertices, triangles } = welded(mesh);
  return triangles.map((triangle) => {
    const corners = triangle.map((vertex) => vertices[vertex]);
    return [normalize(areaVector(corners)), ...corners.map((corner) => add(mesh.origin, corner))];
  });
}

function binaryOf(pieces: readonly Piece[]): Uint8Array[] {
  const bodies = pieces.map((piece) => {
    const facets = facetsOf(piece);
    const bytes = new Uint8Array(FACET_BYTES * facets.length);
    const view = viewOf(bytes);
    for (const [index, facet] of facets.entries())
      for (const [place, value] of facet.flat().entries())
        view.setFloat32(FACET_BYTES * index + 4 * place, value, true);
    return bytes;
  });
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(textBytes('Tiepoint model, in metres'));
  viewOf(header).setUint32(
    HEADER_BYTES,
    bodies.reduce((count, body) => count + body.length / FACET_BYTES, 0),
    true,
  );
  return [header, ...bodies];
}

/** One solid with a fixed name: many readers stop after the first, and take words in a name for keywords. */
function textOf(pieces: readonly Piece[]): Uint8Array[] {
  const line = (word: string, vector: Vector3): string =>
    `${word} ${vector.map((value) => decimal(value)).join(' ')}\n`;
  const facetText = ([normal, ...corners]: Vector3[]): string =>
    `${line('facet normal', normal)}outer loop\n${corners.map((corner) => line('vertex', corner)).join('')}endloop\nendfacet\n`;
  const bodies = pieces.map((piece) => textBytes(facetsOf(piece).map(facetText).join('')));
  return [textBytes('solid model\n'), ...bodies, textBytes('endsolid model\n')];
}

/** Binary, unless its 32-bit floats would round the coordinates. */
export function writeStl(pieces: readonly Piece[]): ModelFile {
  const step = floatStepOf(pieces);
  if (step <= HARMLESS_STEP) return { chunks: binaryOf(pieces), warnings: [] };
  return {
    chunks: textOf(pieces),
    warnings: [
      `The model lies far from the origin, so the STL is written as text, with every digit. Most programs will still round it to ${formatLength(step)} on reading; IFC and DXF keep it whole.`,
    ],
  };
}
