import type { ReadFormat } from './detect-format.ts';
import { readE57 } from './e57/read-e57.ts';
import { readLas } from './las/read-las.ts';
import { readPcd } from './pcd/read-pcd.ts';
import { readPly } from './ply/read-ply.ts';
import { readPtx } from './ptx/read-ptx.ts';
import type { Reader } from './reading.ts';
import { readXyz } from './xyz/read-xyz.ts';

export const READERS: Record<ReadFormat, Reader> = {
  e57: readE57,
  las: readLas,
  ply: readPly,
  pcd: readPcd,
  ptx: readPtx,
  xyz: readXyz,
};
