import { InputError } from '../cloud/input-error.ts';
import type { ByteSource } from './byte-source.ts';
import { extensionOf } from './file-names.ts';
import { decodeText, detectEncoding, transcoder } from './text/encoding.ts';

export type ReadFormat = 'e57' | 'las' | 'ply' | 'pcd' | 'ptx' | 'xyz';

/** The extensions to offer in a file picker and to take from a folder. */
export const SCAN_EXTENSIONS = [
  'e57',
  'las',
  'laz',
  'ply',
  'pcd',
  'ptx',
  'pts',
  'xyz',
  'csv',
  'txt',
  'asc',
  'tsv',
  'xyzi',
  'xyzn',
  'xyzrgb',
];

export const PROJECT_EXTENSION = 'tiepoint';

/** Formats that only their vendors' programs can read. */
const CLOSED_FORMATS: readonly [extensions: string[], program: string][] = [
  [['rcp', 'rcs'], 'Autodesk ReCap'],
  [['fls', 'fws', 'lsproj'], 'FARO SCENE'],
  [['zfs', 'zfprj'], 'Z+F LaserControl'],
  [['lgs', 'lgsx', 'imp', 'blk', 'ptg'], 'Leica Cyclone'],
  [['rxp', 'rdbx', 'rsp'], 'RIEGL RiSCAN PRO'],
  [['tzf', 'tzs', 'rwp', 'tdx'], 'Trimble RealWorks'],
  [['cl3', 'clr'], 'Topcon Collage'],
  [['pod'], 'Bentley Pointools'],
];

export const CLOSED_EXTENSIONS = CLOSED_FORMATS.flatMap(([extensions]) => extensions);

const HEAD_BYTES = 16_384;

/** Tells the format by content. The extension only helps to word a refusal. */
export async function detectFormat(source: ByteSource): Promise<ReadFormat> {
  if (source.size === 0) throw new InputError('the file is empty');
  const head = await source.read(0, HEAD_BYTES);
  const magic = String.fromCharCode(...head.subarray(0, 8));
  if (magic === 'ASTM-E57') return 'e57';
  if (magic.startsWith('LASF')) return 'las';

  const encoding = detectEncoding(head);
  const bytes = transcoder(encoding)(head.subarray(encoding.skip));
  const text = decodeText(bytes).trimStart();
  const lines = text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
  if (/^ply$/i.test(lines[0])) return 'ply';
  const firstEntry = lines.find((line) => !line.startsWith('#')) ?? '';
  const startsLikePcd = /^(VERSION|FIELDS|COLUMNS)\s/i.test(firstEntry) || /^# \.PCD/.test(text);
  if (startsLikePcd && lines.some((line) => /^(DATA|POINTS|WIDTH)\s/i.test(line))) return 'pcd';

  const extension = extensionOf(source.name);
  const controls = bytes.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  const problem = foreignFormat(extension, magic, text);
  if (problem) throw new InputError(problem);
  if (controls > 0.01 * bytes.length) {
    throw new InputError(
      ['e57', 'las', 'laz', 'ply', 'pcd'].includes(extension)
        ? `it does not start as ${extension.toUpperCase()} files do; it is damaged or wrongly named`
        : 'it is not a scan format that Tiepoint reads (E57, LAS, LAZ, PLY, PCD, PTX, PTS or a text table)',
    );
  }
  const widths = lines.slice(0, 10).map((line) => line.split(/\s+/).length);
  const hasGridSize = lines.length > 1 && lines.slice(0, 2).every((line) => /^\d+$/.test(line));
  if (hasGridSize && (extension === 'ptx' || widths.join('') === '1133334444')) return 'ptx';
  // Read as a table, the header of a damaged PTX, PLY or PCD would turn into points.
  if (widths.join('').includes('33334444') && extension === 'ptx') return 'ptx';
  if (lines.some((line) => /^(end_header$|property float|DATA (ascii|binary))/.test(line))) {
    throw new InputError('the start of its header is missing or damaged');
  }
  return 'xyz';
}

function foreignFormat(extension: string, magic: string, text: string): string | undefined {
  const closed = CLOSED_FORMATS.find(([extensions]) => extensions.includes(extension));
  if (closed)
    return `${extension.toUpperCase()} is a closed format; export the scans as E57 from ${closed[1]}`;
  if (extension === PROJECT_EXTENSION) return 'it is a Tiepoint project, not a scan; open it by itself';
  if (/^(xlsx?|ods)$/.test(extension)) return 'it is a spreadsheet; save it as CSV';
  if (
    ['PK\x03\x04', '\x1f\x8b', '7z\xbc\xaf', 'Rar!', 'BZh', '\xfd7zXZ'].some((start) =>
      magic.startsWith(start),
    )
  ) {
    return 'it is a compressed archive; unpack it and open the scans inside';
  }
  if (text.startsWith('version https://git-lfs'))
    return 'it is a Git LFS pointer; fetch the file with git lfs pull';
  if (/^<(!doctype|html|\?xml)/i.test(text)) return 'it is a web page or XML document, not a scan';
  if (/^(obj|stl|off|gltf|glb|fbx|dxf|dwg|ifc|vtk)$/.test(extension)) {
    return `Tiepoint does not read ${extension.toUpperCase()}; export the points as E57 or PLY`;
  }
  if (/^ncols\s/i.test(text)) return 'it is a raster of heights; export it as XYZ points';
  return undefined;
}
