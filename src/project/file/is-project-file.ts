import type { ByteSource } from '../../formats/byte-source.ts';
import { PROJECT_EXTENSION } from '../../formats/detect-format.ts';
import { extensionOf } from '../../formats/file-names.ts';
import { MANIFEST_NAME } from './manifest.ts';

/** Where a ZIP archive has the name of its first file. */
const FIRST_NAME_OFFSET = 30;

/** Tells by content, or else by name, so that a damaged project is refused as a project. */
export async function isProjectFile(source: ByteSource): Promise<boolean> {
  if (extensionOf(source.name) === PROJECT_EXTENSION) return true;
  const head = String.fromCharCode(...(await source.read(0, FIRST_NAME_OFFSET + MANIFEST_NAME.length)));
  return head.startsWith('PK\x03\x04') && head.slice(FIRST_NAME_OFFSET) === MANIFEST_NAME;
}
