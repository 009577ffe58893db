import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sourceOf } from '../../formats/testing/files.ts';
import { openZip } from '../../formats/zip.ts';
import { standingOf } from '../standing.ts';
import { savedProject } from '../testing/saved-projects.ts';
import { readProjectFile } from './project-file.ts';

it('opens whole a file of the first version that holds everything a project can', async () => {
  const bytes = readFileSync(new URL('../testing/version-1-complete.tiepoint', import.meta.url));
  const source = sourceOf(bytes, 'complete.tiepoint');
  const { project, scans, images, missing } = await readProjectFile(source);

  const entry = (await openZip(source)).get('project.json');
  const text = Buffer.alloc(entry.size);
  await entry.read((chunk, offset) => text.set(chunk, offset));
  expect(project).toMatchObject(JSON.parse(text.toString()).project);

  const { links, control, shapes, parts, constraints, catalogue, photos } = project;
  const lengths = [control, shapes, parts, constraints, catalogue, photos].map(({ length }) => length);
  expect(lengths).toEqual([4, 6, 3, 5, 1, 2]);
  expect(links.map(({ decision }) => decision)).toEqual(['accepted', 'adjusted', 'rejected']);
  expect(project.scans[0].targets.spheres.map(({ name }) => name)).toEqual(['North pillar', 'T2', 'T3']);
  expect(standingOf(project).network.onControl).toBe(true);
  expect([scans, missing]).toEqual([savedProject(11, { count: 12 }).scans, []]);
  expect([...images].map(([id, { type }]) => [id, type])).toEqual([[5, 'image/png']]);
});
