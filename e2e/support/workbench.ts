import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { type Pose, poseFromRows } from '../../src/math/pose.ts';
import type { SimulatedScan } from '../../src/simulation/survey.ts';
import { savedProject } from './saved-project.ts';
import { plyBytes, poseError, writeTestFile } from './scan-files.ts';

/** The page as a user meets it. Nothing here reaches into the application. */
export class Workbench {
  readonly panel: Locator;
  readonly sidebar: Locator;
  readonly verdict: Locator;
  readonly saveStatus: Locator;

  constructor(readonly page: Page) {
    this.panel = page.getByRole('complementary', { name: 'Context panel' });
    this.sidebar = page.getByRole('complementary', { name: 'Project' });
    this.verdict = this.panel.getByTestId('verdict');
    this.saveStatus = page.getByTestId('save-status');
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  rows(list: 'Scans' | 'Links'): Locator {
    return this.sidebar.getByRole('list', { name: list, exact: true }).getByRole('listitem');
  }

  async goTo(step: string) {
    await this.page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: step }).click();
  }

  /** Drops files or folders as the operating system would. */
  async drop(...paths: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
    }
    await session.detach();
  }

  /** Drops the scans as a.ply, b.ply and so on, and waits for the verdict. */
  async register(scans: readonly SimulatedScan[]) {
    await this.drop(
      ...scans.map(({ scan }, index) => writeTestFile(`${'abcdef'[index]}.ply`, plyBytes(scan))),
    );
    await expect(this.verdict).toBeVisible({ timeout: 240_000 });
    await this.idle();
  }

  /** The same outcome without the wait, for tests of what follows a registration. */
  async openRegistered(scans: readonly SimulatedScan[]) {
    await this.drop(await savedProject(scans));
    await expect(this.verdict).toHaveText('Confident');
    await this.idle();
  }

  async idle() {
    await expect(this.page.getByTestId('running-jobs')).toBeHidden({ timeout: 240_000 });
  }

  async drawn() {
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    await expect(this.page.getByTestId('viewport')).toHaveAttribute('data-drawing', 'false');
  }

  async download(buttonName: string): Promise<Buffer> {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(buttonName).click(),
    ]);
    return readFileSync(await download.path());
  }

  /** At the Export step. */
  async exported(format: string): Promise<Buffer> {
    await this.button(new RegExp(`^${format}`)).click();
    await this.panel.getByLabel('Save to').selectOption('Downloads');
    return this.download(`Export ${format}`);
  }

  async fromMenu(item: string) {
    await this.page.getByTestId('project-menu').click();
    await this.button(item).click();
  }

  /** Downloads the scan's matrix, then returns to the step that was open. */
  async pose(scanName = 'b'): Promise<Pose> {
    await this.idle();
    const step = await this.page
      .locator('[aria-current="step"]')
      .evaluate((button) => button.firstChild?.textContent);
    await this.goTo('Export');
    await this.panel.getByLabel('Scan', { exact: true }).selectOption({ label: scanName });
    const lines = (await this.download('Download matrix')).toString().trim().split('\n');
    await this.goTo(step ?? 'Export');
    return poseFromRows(lines.map((line) => line.split(' ').map(Number)));
  }

  async expectPose(truth: Pose, scanName = 'b') {
    const { millimetres, degrees } = poseError(await this.pose(scanName), truth);
    expect(millimetres).toBeLessThan(2);
    expect(degrees).toBeLessThan(0.05);
  }

  async expectAccessible() {
    // The page has no frames, so axe needs no second page in which to join their results.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode();
    const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
  }
}

/** Opens the empty workbench, and fails any test in which the page throws or asks another host for anything. */
export const test = base.extend<{ workbench: Workbench }>({
  workbench: async ({ page, context, baseURL }, use) => {
    const session = await context.newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', { origin: baseURL, storageTypes: 'all' });
    await session.detach();
    await context.clearPermissions();
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(`${baseURL}/`))
        faults.push(request.url());
    });
    await page.goto('/');
    await expect(page.getByRole('heading', { name: 'Tiepoint' })).toBeVisible();
    await use(new Workbench(page));
    expect(faults).toEqual([]);
  },
});
