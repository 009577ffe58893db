import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { writeProjectFile } from '../project/file/project-file.ts';
import { withParts } from '../project/part-edits.ts';
import { savedProject } from '../project/testing/saved-projects.ts';
import { typicalPart } from '../shapes/csg/build.ts';
import { kindOf } from '../shapes/csg/catalogue.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path } = setUpProgram();

async function save(name: string, request) {
  const chunks: Uint8Array[] = [];
  await writeProjectFile(request, (chunk) => chunks.push(chunk));
  writeFileSync(path(name), Buffer.concat(chunks));
}

it("writes a project's shapes and parts without its scans, and says when there are none", async () => {
  const saved = savedProject(1);
  const sigma = { dimensions: {}, position: [null, null, null], orientation: [null, null, null] };
  const tee = { part: typicalPart(kindOf('flanged-tee')), sigma, points: 100, rms: 0.002 };
  const project = withParts(saved.project, [
    {
      ...tee,
      id: 99,
      part: { ...tee.part, id: '99' },
      scanId: saved.project.shapes[0].scanId,
      status: 'fitted',
      fittedTo: 'points',
      limits: [],
    },
  ]);
  await save('site.tiepoint', { ...saved, project, withoutScans: true });
  const { files } = JSON.parse(run('convert', 'site.tiepoint', 'model.ifc', '--json').stdout);
  const written = readFileSync(path('model.ifc'), 'latin1');
  expect(files).toMatchObject([
    { file: 'model.ifc', shapes: saved.project.shapes.length, parts: 1, bytes: written.length },
  ]);
  expect(written).toMatch(/IFCPIPEFITTING\('.{22}',\$,'Elbow \d'/);
  expect(written).toMatch(/IFCPIPEFITTING\('.{22}',\$,'Flanged tee 99'/);

  await save('bare.tiepoint', { ...saved, project: { ...saved.project, shapes: [], parts: [] } });
  expect(run('convert', 'bare.tiepoint', 'none.dxf')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no shapes or parts'),
  });
  writeFileSync(path('scan.xyz'), '1 2 3\n');
  expect(run('convert', 'scan.xyz', 'none.dxf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('one .tiepoint project'),
  });
  expect(existsSync(path('none.dxf'))).toBe(false);
});
