import { InputError } from '../../cloud/input-error.ts';
import { quoted } from '../../formats/reading.ts';
import type { Model, ModelFile, ModelFormatId } from './model-formats.ts';
import { type Piece, piecesOf } from './piece.ts';
import { writeDxf } from './write-dxf.ts';
import { writeGlb, writeGltf } from './write-gltf.ts';
import { writeIfc } from './write-ifc.ts';
import { writeSchedule } from './write-schedule.ts';
import { writeStl } from './write-stl.ts';

const WRITERS: Record<ModelFormatId, (pieces: readonly Piece[], name: string) => ModelFile> = {
  ifc: writeIfc,
  dxf: writeDxf,
  glb: writeGlb,
  gltf: writeGltf,
  stl: writeStl,
  csv: writeSchedule,
};

export function writeModel(model: Model, format: ModelFormatId): ModelFile {
  const all = piecesOf(model);
  const isWritten = ({ mesh }: Piece): boolean => format === 'csv' || mesh.indices.length > 0;
  const pieces = all.filter(isWritten);
  if (pieces.length === 0)
    throw new InputError('There are no shapes or parts to export. Detect or fit some first.');
  const { chunks, warnings } = WRITERS[format](pieces, model.name || 'Model');
  const empty = all.filter((piece) => !isWritten(piece));
  return {
    chunks,
    warnings: [...empty.map(({ name }) => `${quoted(name)} has no extent, and was left out.`), ...warnings],
  };
}
