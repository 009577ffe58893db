import { expect, it } from 'vitest';
import { holdsAll } from '../../cloud/scan.ts';
import { blobSource, openBlob } from '../../formats/byte-source.ts';
import { readPointsOf } from '../../formats/scan-chunks.ts';
import { digestOf } from '../../formats/testing/held-scans.ts';
import { savedProject } from '../testing/saved-projects.ts';
import { readProjectFile, writeProjectFile } from './project-file.ts';

async function save(loaded) {
  const chunks: Uint8Array[] = [];
  await writeProjectFile(loaded, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks);
}

const open = (bytes: Uint8Array) =>
  readProjectFile(blobSource(new Blob([bytes]), 'a.tiepoint'), undefined, 50_000);
const saved = savedProject(5, { count: 40_000 });

it('leaves in a project file the points that there is no room for, and saves them whole again', async () => {
  const bytes = await save(saved);
  const { scans } = await open(bytes);
  expect([...scans.values()].map(holdsAll)).toEqual([true, false, false]);
  for (const [id, scan] of scans)
    expect(digestOf(await readPointsOf(scan, openBlob))).toEqual(digestOf(saved.scans.get(id)));
  expect(bytes.equals(await save({ project: saved.project, scans }))).toBe(true);
});

it('checks the points that it leaves there too', async () => {
  const bytes = await save(saved);
  bytes[bytes.length - 2000] ^= 1;
  await expect(open(bytes)).rejects.toThrow(/checksum/);
  const last = saved.scans.get(7);
  const scans = new Map(saved.scans).set(7, { ...last, positions: last.positions.with(100_000, Number.NaN) });
  await expect(open(await save({ ...saved, scans }))).rejects.toThrow(/not those it describes/);
});
