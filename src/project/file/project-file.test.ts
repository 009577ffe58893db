import { readFileSync } from 'node:fs';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinBytes, textBytes } from '../../formats/byte-source.ts';
import { randomScan, sourceOf, written } from '../../formats/testing/files.ts';
import { openZip } from '../../formats/zip.ts';
import { ignoreProgress } from '../../math/progress.ts';
import { standingOf } from '../standing.ts';
import { savedProject } from '../testing/saved-projects.ts';
import { findAgain } from './find-again.ts';
import { isProjectFile } from './is-project-file.ts';
import { manifestOf, manifestText } from './manifest.ts';
import { parseManifest } from './parse-manifest.ts';
import { readProjectFile, writeProjectFile } from './project-file.ts';

async function save(request) {
  const chunks: Uint8Array[] = [];
  await writeProjectFile(request, (chunk) => chunks.push(chunk));
  return joinBytes(chunks);
}

const open = (bytes: Uint8Array) => readProjectFile(sourceOf(bytes, 'site.tiepoint'));

const refusal = (cause: RegExp) => ({ name: 'InputError', message: expect.stringMatching(cause) });

/** As an archiver would pack them: compressed. */
async function zipped(files: Record<string, Uint8Array>) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, bytes] of Object.entries(files)) await zip.add(name, new Uint8ArrayReader(bytes));
  return zip.close();
}

/** The sample project, unpacked, changed and packed again. */
async function edited(change: (json, files: Record<string, Uint8Array>) => unknown) {
  const files: Record<string, Uint8Array> = {};
  for (const [name, entry] of await openZip(sourceOf(await save(savedProject(1)), 'site.tiepoint'))) {
    files[name] = new Uint8Array(entry.size);
    await entry.read((bytes, offset) => files[name].set(bytes, offset));
  }
  const json = JSON.parse(new TextDecoder().decode(files['project.json']));
  change(json, files);
  return zipped({ ...files, 'project.json': textBytes(JSON.stringify(json)) });
}

describe('a saved project', () => {
  it('comes back as it was', async () => {
    const recipe = fc.record({
      count: fc.integer({ min: 1, max: 200 }),
      grid: fc.boolean(),
      intensity: fc.boolean(),
      color: fc.boolean(),
      name: fc.string({ unit: 'binary' }),
    });
    const roundTrip = fc.asyncProperty(fc.nat(1000), recipe, async (seed, scanRecipe) => {
      const saved = savedProject(seed, scanRecipe);
      expect(await open(await save(saved))).toEqual({ ...saved, images: new Map(), missing: [] });
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 25 });
  });

  it('keeps arrays that span many chunks, and gives the same bytes each time', async () => {
    const saved = savedProject(2, { count: 100_003 });
    const bytes = await save(saved);
    const again = await save({ project: saved.project, scans: (await open(bytes)).scans });
    expect(bytes.length).toBeGreaterThan(3 * 23 * 100_003);
    const [first, second] = [bytes, again].map((file) => Buffer.from(file));
    expect(first.equals(second)).toBe(true);
  });

  it('opens from the first version of the format', async () => {
    const { project, scans } = await open(
      readFileSync(new URL('../testing/version-1.tiepoint', import.meta.url)),
    );
    expect(project.name).toBe('Pump house');
    expect(project.scans.map(({ id, unit, columns }) => [id, unit, columns?.join()])).toEqual([
      [4, 'm', undefined],
      [0, 'mm', 'skip,x,y,z'],
      [7, 'm', undefined],
    ]);
    expect(project.links.map(({ decision }) => decision)).toEqual(['accepted', 'automatic']);
    expect([...standingOf(project).scans.values()].map(({ status }) => status)).toEqual([
      'reference',
      'confident',
      'ambiguous',
    ]);
    expect(scans).toEqual(savedProject(1).scans);
  });

  it('is known by its content, and survives an archiver', async () => {
    expect(await isProjectFile(sourceOf(await save(savedProject(1)), 'renamed.zip'))).toBe(true);
    expect(await isProjectFile(sourceOf(await zipped({ 'a.xyz': textBytes('1 2 3') }), 'a.zip'))).toBe(false);
    expect(await open(await edited(() => {}))).toEqual({
      ...savedProject(1),
      images: new Map(),
      missing: [],
    });
  });

  it('may lack parts, and hold figures that are not finite', () => {
    expect(parseManifest('{"format":"tiepoint","version":1,"project":{}}').project).toMatchObject({
      scans: [],
      links: [],
      settings: { method: 'auto' },
    });
    const saved = savedProject(1);
    saved.project.links[0].precision.rms = Number.NaN;
    expect(parseManifest(manifestText(manifestOf(saved, () => true))).project).toEqual(saved.project);
  });
});

describe('without its scans', () => {
  it('holds only the simulated one, and knows the others by their points', async () => {
    const saved = savedProject(3);
    const opened = await open(await save({ ...saved, withoutScans: true }));
    expect([[...opened.scans.keys()], opened.missing.map(({ id }) => id)]).toEqual([[7], [4, 0]]);
    const found = async (scans) =>
      findAgain(sourceOf(await written({ scans, format: 'e57' }), 'moved.e57'), opened, ignoreProgress);
    const [own, other] = [randomScan(3), randomScan(99)];
    expect((await found([other, own])).get(4)).toMatchObject({ count: 50, pose: saved.scans.get(4).pose });
    own.scan.positions[0] += 0.001;
    expect((await found([other, own])).size).toBe(0);
  });
});

describe('a bad file', () => {
  it.each<[RegExp, Parameters<typeof edited>[0]]>([
    [/newer Tiepoint \(file version 2/, (json) => Object.assign(json, { version: 2, project: 'other' })],
    [/not a Tiepoint project/, (json) => Object.assign(json, { format: 'other' })],
    [/project.links.1.verdict/, (json) => Object.assign(json.project.links[1], { verdict: 'maybe' })],
    [/filePose.rotation: expected a rotation/, (json) => json.project.scans[0].filePose.rotation.reverse()],
    [/does not join/, (json) => Object.assign(json.project.links[0], { to: 5 })],
    [/same scans/, (json) => json.project.links.push(json.project.links[0])],
    [/same id/, (json) => Object.assign(json.project.scans[0], { id: 0 })],
    [/sure link has no pose/, (json) => Object.assign(json.project.links[0], { candidates: [] })],
    [/shapes.3.shape.radius/, (json) => Object.assign(json.project.shapes[3].shape, { radius: -1 })],
    [/shapes.0.shape.kind/, (json) => Object.assign(json.project.shapes[0].shape, { kind: 'blob' })],
    [/shape belongs to none/, (json) => Object.assign(json.project.shapes[0], { scanId: 5 })],
    [/two shapes have the same id/, (json) => json.project.shapes.push(json.project.shapes[0])],
    [/do not match/, (json) => json.points.pop()],
    [/are missing/, (_, files) => Reflect.deleteProperty(files, 'scan-4.points')],
    [/not those it describes/, (_, files) => files['scan-4.points'].fill(255, 12, 16)],
    [/not those it describes/, (json) => Object.assign(json.points[0].layout.grid, { rows: 1 })],
    [
      /not as many as it claims/,
      (json) => {
        json.points[0].layout.count = 600e6;
        json.project.scans[0].pointCount = 600e6;
      },
    ],
    [/more than 20 times its size/, (_, files) => Object.assign(files, { bomb: new Uint8Array(8e6) })],
  ])('is refused with %s', async (cause, change) => {
    await expect(open(await edited(change))).rejects.toMatchObject(refusal(cause));
  });

  it('is refused if an entry swells past the size that it declares', async () => {
    const bytes = Buffer.from(await zipped({ 'project.json': new Uint8Array(8e6) }));
    bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
    await expect(open(bytes)).rejects.toMatchObject(refusal(/^site.tiepoint: .*size or checksum/));
  });

  it('is refused wherever it is cut', async () => {
    const bytes = await save(savedProject(1));
    const cut = fc.asyncProperty(fc.nat(bytes.length - 1), async (length) => {
      await expect(open(bytes.subarray(0, length))).rejects.toMatchObject(refusal(/cut short|empty/));
    });
    await fc.assert(cut, { seed: 1, numRuns: 60 });
  });

  it('with any byte changed is refused, or opens unchanged', async () => {
    const saved = savedProject(1, { count: 5 });
    const bytes = await save(saved);
    const anywhere = fc.nat(bytes.length - 1);
    const inDirectory = fc.integer({ min: bytes.length - 450, max: bytes.length - 1 });
    const flip = fc.integer({ min: 1, max: 255 });
    const damage = fc.asyncProperty(fc.oneof(anywhere, inDirectory), flip, async (offset, bits) => {
      const result = await open(bytes.with(offset, bytes[offset] ^ bits)).catch((error) => error);
      if (result instanceof Error) expect(result).toMatchObject(refusal(/^site.tiepoint: /));
      else expect(result).toEqual({ ...saved, images: new Map(), missing: [] });
    });
    await fc.assert(damage, { seed: 1, numRuns: 300 });
  });
});
