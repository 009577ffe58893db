// What can be exported, and to which formats. This file imports no writer, so that the page need not load one.
import type { FittedPart } from '../../shapes/csg/part.ts';
import type { FittedShape } from '../../shapes/shape.ts';

export const MODEL_FORMATS = [
  { id: 'ifc', label: 'IFC 4', description: 'Pipe segments and fittings as solids, for BIM' },
  { id: 'dxf', label: 'DXF', description: 'Meshes and centre lines, for CAD' },
  { id: 'glb', label: 'glTF', description: 'Named meshes, for viewers and Blender' },
  { id: 'stl', label: 'STL', description: 'Bare triangles' },
  { id: 'csv', label: 'CSV schedule', description: 'Places, dimensions and sigmas, for a spreadsheet' },
] as const;

/** Also the file's extension. `gltf` is `glb` as text. */
export type ModelFormatId = (typeof MODEL_FORMATS)[number]['id'] | 'gltf';

export const MODEL_EXTENSIONS: readonly ModelFormatId[] = [...MODEL_FORMATS.map(({ id }) => id), 'gltf'];

interface Labelled {
  readonly name: string;
  readonly status?: string;
}

/** In project coordinates. */
export interface Model {
  readonly name: string;
  readonly shapes: readonly (FittedShape & Labelled)[];
  readonly parts: readonly (FittedPart & Labelled)[];
}

export interface ModelFile {
  readonly chunks: readonly Uint8Array[];
  /** Sentences for the user, on what the format cannot keep. */
  readonly warnings: readonly string[];
}
