import { InputError } from '../cloud/input-error.ts';
import { counted } from './reading.ts';

/** What a file may ask of us. Each is well above what surveys bring; docs/formats.md lists them. */
export const LIMITS = {
  pointsPerScan: 700_000_000,
  scansPerFile: 10_000,
  lineBytes: 2 ** 20,
  headerLines: 10_000,
  columns: 4096,
  recordBytes: 2 ** 20,
  xmlBytes: 2 ** 28,
  xmlElements: 2_000_000,
  xmlDepth: 64,
  lazChunks: 1_000_000,
  lazChunkBytes: 2 ** 30,
  lazExpansion: 2000,
  zipEntries: 50_000,
  zipDirectoryBytes: 2 ** 24,
  zipExpansion: 20,
  projectBytes: 2 ** 26,
} as const;

export function checkLimit(count: number, limit: number, noun: string): void {
  if (count > limit) throw new InputError(`it passes the limit of ${counted(limit, noun)}`);
}
