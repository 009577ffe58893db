// Full-size scans in Chromium: how soon they show, and how much memory a job with them takes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Scan, totalCount } from '../src/cloud/scan.ts';
import { sliceOf } from '../src/cloud/scan-sample.ts';
import { readScans } from '../src/formats/read-scans.ts';
import { writeScans } from '../src/formats/write-scans.ts';
import { IDENTITY, type Pose } from '../src/math/pose.ts';
import { Random } from '../src/math/random.ts';
import { distance } from '../src/math/vector.ts';
import { office } from '../src/simulation/sites/office.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { withFileSink, withFileSource } from '../workers/node-files.ts';
import { gigabytes, type OpenWorkbench, withFolder, withWorkbench } from './browser.ts';
import { clockSeconds, millions, type Row } from './measure.ts';

/** Degrees. Casting every ray of a large scan would take minutes, so it is filled in from one of a million points. */
const COARSE_STEP = 0.22;
const NOISE = 0.001;
/** Metres. Neighbours whose ranges differ by more lie on different surfaces, and nothing is put between them. */
const JUMP = 0.05;
const SETTLING_MILLISECONDS = 15_000;

/** TIEPOINT_BENCH_FILES names a folder in which the files are kept between runs. */
function withFiles<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const kept = process.env.TIEPOINT_BENCH_FILES;
  return kept ? work(kept) : withFolder(work);
}

/** A 10-million-point E57, from the drop to the first points and to the whole scan. */
export function benchFirstPoints(): Promise<Row[]> {
  return withFiles(async (folder) => {
    const [{ scan }] = simulateSurvey(office(), { stations: [0], step: COARSE_STEP, noise: 0 });
    const path = await writeDense(join(folder, 'station-10M.e57'), scan, 10e6);
    return withWorkbench(async ({ page, drop }) => {
      // As long as a person takes to find the file.
      await page.waitForTimeout(2000);
      const drawn = page.evaluate(untilPointsAreDrawn);
      const start = clockSeconds();
      await drop(path);
      await drawn;
      const shown = clockSeconds() - start;
      await page.getByRole('list', { name: 'Scans', exact: true }).getByRole('listitem').waitFor();
      const figure = `first points after ${shown.toFixed(1)} s, read after ${(clockSeconds() - start).toFixed(1)} s`;
      return [{ name: 'An E57 of 10 million points dropped in Chromium', figure }];
    });
  });
}

/** Runs in the page. Resolves once a frame in which WebGL drew points has been finished. */
function untilPointsAreDrawn(): Promise<void> {
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays } = prototype;
  return new Promise((resolve) => {
    prototype.drawArrays = function (mode, first, count): void {
      drawArrays.call(this, mode, first, count);
      if (mode !== this.POINTS || count === 0) return;
      prototype.drawArrays = drawArrays;
      requestAnimationFrame(() => requestAnimationFrame(() => resolve()));
    };
  });
}

/** Two E57 scans of 40 million points, with intensity, colour and grid, in both kinds of window. */
export function benchLargeScans(): Promise<Row[]> {
  return withFiles(async (folder) => {
    const coarse = simulateSurvey(office(), { stations: [0, 1], step: COARSE_STEP, noise: 0 });
    const paths: string[] = [];
    for (const [index, { scan }] of coarse.entries())
      paths.push(await writeDense(join(folder, `station-40M-${index}.e57`), scan, 40e6));
    const truth = trueTransform(coarse[1], coarse[0]);
    const rows: Row[] = [];
    for (const window of ['private', 'normal'] as const) {
      const figure = await withWorkbench((workbench) => registerAndExport(workbench, paths, truth), window);
      rows.push({ name: `Two E57 scans of 40 million points in a ${window} Chromium window`, figure });
    }
    return rows;
  });
}

async function registerAndExport(
  workbench: OpenWorkbench,
  paths: readonly string[],
  truth: Pose,
): Promise<string> {
  const { page } = workbench;
  const button = (name: string | RegExp): ReturnType<typeof page.getByRole> =>
    page.getByRole('button', { name, exact: true });
  const [empty, start] = [await workbench.bytes(), clockSeconds()];
  await workbench.drop(...paths);
  const verdict = await page.getByTestId('verdict').textContent();
  const registered = clockSeconds();

  await page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: 'Export' }).click();
  await page.getByLabel('Save to').first().selectOption('Downloads');
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export E57').click()]);
  const path = await download.path();
  const exported = clockSeconds();
  await page.getByTestId('save-status').filter({ hasNotText: 'Saving' }).waitFor();

  for (const _ of paths) {
    await page.getByRole('list', { name: 'Scans', exact: true }).getByRole('listitem').last().click();
    await page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: 'Scans' }).click();
    await button('Remove scan').click();
  }
  await page.waitForTimeout(SETTLING_MILLISECONDS);
  const emptied = await workbench.bytes();

  const { scans } = await withFileSource(path, 'exported.e57', (source) => readScans(source, { room: 0 }));
  const error = 1000 * distance(scans[1].pose.translation, truth.translation);
  return [
    `${verdict} after ${(registered - start).toFixed(0)} s, ${error.toFixed(2)} mm off`,
    `${millions(totalCount(scans[0]) + totalCount(scans[1]))} million points exported in ${(exported - registered).toFixed(0)} s`,
    `peak ${gigabytes(workbench.peakBytes())}`,
    `${gigabytes(emptied)} once both are removed, ${gigabytes(empty)} before the drop`,
  ].join('; ');
}

async function writeDense(path: string, coarse: Scan, count: number): Promise<string> {
  if (existsSync(path)) return path;
  const scans = [{ scan: filledIn(coarse, count), pose: IDENTITY }];
  await withFileSink(path, (sink) => writeScans({ scans, format: 'e57' }, sink));
  return path;
}

/** The first `count` or so points of a finer grid, column by column, each between four of a coarse one. */
function filledIn(coarse: Scan, wanted: number): Scan {
  const { rows: coarseRows = 0, columns: coarseColumns = 0, cells: coarseCells = [] } = coarse.grid ?? {};
  const pointOf = new Int32Array(coarseRows * coarseColumns).fill(-1);
  for (let point = 0; point < coarse.count; point++) pointOf[coarseCells[point]] = point;
  const rangeOf = (point: number): number =>
    Math.hypot(...coarse.positions.subarray(3 * point, 3 * point + 3));
  const cornersOf = (cell: number): number[] =>
    [0, 1, coarseColumns, coarseColumns + 1].map((step) => pointOf[cell + step] ?? -1);
  const isSmooth = Uint8Array.from(pointOf, (_, cell) => {
    const corners = cornersOf(cell);
    const ranges = corners.map(rangeOf);
    return Number(
      !corners.includes(-1) &&
        cell % coarseColumns < coarseColumns - 1 &&
        Math.max(...ranges) - Math.min(...ranges) < JUMP,
    );
  });
  const fineness = Math.sqrt((1.002 * wanted) / isSmooth.reduce((sum, flag) => sum + flag, 0));
  const [rows, columns] = [coarseRows, coarseColumns].map((size) => Math.floor(size * fineness));
  const positions = new Float32Array(3 * wanted);
  const [intensities, colors, cells] = [
    new Float32Array(wanted),
    new Uint8Array(3 * wanted),
    new Uint32Array(wanted),
  ];
  const random = new Random(1);
  let count = 0;
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows && count < wanted; row++) {
      const cell = Math.floor(row / fineness) * coarseColumns + Math.floor(column / fineness);
      if (!isSmooth[cell]) continue;
      const down = (row / fineness) % 1;
      const across = (column / fineness) % 1;
      const first = pointOf[cell];
      for (let axis = 0; axis < 3; axis++) {
        const along = (left: number): number =>
          (1 - across) * coarse.positions[3 * pointOf[left] + axis] +
          across * coarse.positions[3 * pointOf[left + 1] + axis];
        positions[3 * count + axis] =
          (1 - down) * along(cell) + down * along(cell + coarseColumns) + random.between(-NOISE, NOISE);
        colors[3 * count + axis] = coarse.colors?.[3 * first + axis] ?? 128;
      }
      intensities[count] = coarse.intensities?.[first] ?? 0;
      cells[count++] = row * columns + column;
    }
  }
  return sliceOf({ ...coarse, positions, intensities, colors, grid: { rows, columns, cells } }, 0, count);
}
