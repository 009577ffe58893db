import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { writeProjectFile } from '../project/file/project-file.ts';
import { savedProject } from '../project/testing/saved-projects.ts';
import { setUpProgram } from './testing/program.ts';

const { run, path } = setUpProgram();

async function save(name: string, request) {
  const chunks: Uint8Array[] = [];
  await writeProjectFile(request, (chunk) => chunks.push(chunk));
  writeFileSync(path(name), Buffer.concat(chunks));
}

it("writes a project's shapes without its scans, and says when there are none", async () => {
  const saved = savedProject(1);
  await save('site.tiepoint', { ...saved, withoutScans: true });
  const { files } = JSON.parse(run('convert', 'site.tiepoint', 'model.ifc', '--json').stdout);
  const written = readFileSync(path('model.ifc'), 'latin1');
  expect(files).toMatchObject([
    { file: 'model.ifc', shapes: saved.project.shapes.length, bytes: written.length },
  ]);
  expect(written).toMatch(/IFCPIPEFITTING\('.{22}',\$,'Elbow \d'/);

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
