import { expect } from '@playwright/test';
import { compose, shift } from '../src/math/pose.ts';
import { trueTransform } from '../src/simulation/survey.ts';
import { a, b, c, d } from './support/office.ts';
import { coloredPixels } from './support/pixels.ts';
import { savedProject } from './support/saved-project.ts';
import { test, type Workbench } from './support/workbench.ts';

const tableRows = ({ page }: Workbench) =>
  page.getByRole('table', { name: 'Link table' }).locator('tbody tr');

/** Drags a loop round a box given in shares of the viewport. */
async function lasso({ page }: Workbench, [left, top, right, bottom]: number[]) {
  const { x, y, width, height } = await page.getByTestId('viewport').boundingBox();
  const moveTo = (across, down) => page.mouse.move(x + across * width, y + down * height, { steps: 2 });
  await moveTo(left, top);
  await page.mouse.down();
  await moveTo(right, top);
  await moveTo(right, bottom);
  await moveTo(left, bottom);
  await page.mouse.up();
}

test('a survey is reviewed on its site plan and in its table', async ({ workbench, page }) => {
  const { panel } = workbench;
  await workbench.openRegistered([a, b, c]);
  await workbench.goTo('Review');
  await expect(panel).toContainText('Within the tolerance of 5 mm');
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText(
    /error ellipse, magnified [\d,]+ times/,
  );
  await expect(page.locator('[data-station]')).toHaveCount(3);
  await expect(tableRows(workbench)).toHaveCount(3);
  await workbench.expectAccessible();

  await test.step('the table sorts both ways', async () => {
    const overlaps = async () =>
      (await tableRows(workbench).locator('td:nth-child(3)').allInnerTexts()).map(Number.parseFloat);
    await workbench.button('Overlap').click();
    const rising = await overlaps();
    expect(rising).toEqual(rising.toSorted((x, y) => x - y));
    expect(rising[0]).toBeLessThan(rising[2]);
    await workbench.button('Overlap').click();
    expect(await overlaps()).toEqual(rising.toReversed());
  });

  await test.step('a search that finds nothing says so', async () => {
    await workbench.button('Look for more links').click();
    await expect(page.getByText('No more links were found')).toBeVisible();
  });

  await test.step('a tighter tolerance fails the same links', async () => {
    await panel.getByLabel('Tolerance').fill('0.2');
    await page.keyboard.press('Enter');
    await expect(panel).toContainText('Over the tolerance of 0.2 mm');
    await expect(tableRows(workbench).filter({ hasText: 'Over' })).toHaveCount(3);
    await workbench.button('Undo').click();
  });

  await test.step('a click on the plan opens a link, which can be locked, disabled and enabled', async () => {
    const { x, y, width, height } = await page.locator('[data-link="0-1"]').boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await expect(panel.getByRole('img', { name: /Histogram of distances: \d+% within/ })).toBeVisible();
    await expect(panel.getByRole('table', { name: 'Parameters and their correlations' })).toContainText(
      'Fixed',
    );
    await workbench.expectAccessible();
    await workbench.button('Lock').click();
    await expect(workbench.verdict).toHaveText('Locked');
    await workbench.button('Reject').click();
    await workbench.idle();
    await expect(tableRows(workbench).filter({ hasText: 'No loop' })).toHaveCount(2);
    await workbench.button('Enable again').click();
    await expect(tableRows(workbench).filter({ hasText: 'No loop' })).toHaveCount(0);
  });

  await test.step('the distance map is blue where the scans agree', async () => {
    await workbench.button('Survey overview').click();
    await workbench.button('Distances between the scans').click();
    await expect(page.getByRole('region', { name: 'Legend' })).toContainText('Scan to scan');
    const count = async (isMeant) =>
      (await coloredPixels(workbench)).filter(({ hue }) => isMeant(hue)).length;
    await expect.poll(() => count((hue) => hue > 195 && hue < 225)).toBeGreaterThan(1000);
    await workbench.idle();
    expect(await count((hue) => hue < 50 || hue > 340)).toBeLessThan(
      0.1 * (await count((hue) => hue > 195 && hue < 225)),
    );
  });

  await panel.getByLabel('Reference scan').selectOption('c');
  await workbench.expectPose(trueTransform(a, c), 'a');
  await workbench.rows('Scans').last().getByRole('button').first().click();
  await workbench.goTo('Scans');
  await expect(panel.getByRole('table', { name: 'Standard deviations' })).toContainText(
    /Position, mm0\.\d\d/,
  );
});

test('a wrong link is named, moves nothing, and is mended in one click', async ({ workbench }) => {
  const slipped = (link) => ({
    ...link,
    candidates: [
      { ...link.candidates[0], transform: compose(shift([1.5, 0, 0]), link.candidates[0].transform) },
    ],
  });
  await workbench.drop(await savedProject([a, b, c, d], ([first, ...others]) => [slipped(first), ...others]));
  await expect(workbench.panel).toContainText('The link b to a is wrong: it misses its loops by 1.5 m');
  await expect(workbench.rows('Links').getByRole('img', { name: 'Wrong' })).toHaveCount(1);
  await workbench.expectPose(trueTransform(b, a));

  await workbench.goTo('Review');
  await expect(workbench.verdict).toHaveText('Wrong');
  await workbench.button('Follow the loop').click();
  await expect(workbench.verdict).toHaveText('Adjusted');
  await workbench.button('Accept').click();
  await workbench.button('Survey overview').click();
  await expect(tableRows(workbench).filter({ hasText: 'Within' })).toHaveCount(6);
});

test('two groups are told of, and one added link joins them', async ({ workbench }) => {
  await workbench.drop(await savedProject([a, b, c, d], (links) => [links[0], links[5]]));
  await expect(workbench.panel).toContainText(
    'c and d fit each other, but no link joins them to the reference',
  );
  await workbench.button('Site plan and link table').click();
  await workbench.panel.getByLabel('Place against').selectOption('b');
  await workbench.button('Link these scans').click();
  await expect(workbench.verdict).toHaveText('Confident');
  await workbench.expectPose(trueTransform(d, a), 'd');
});

test('patches, excluded regions and Advanced refine a link, unless it is accepted', async ({
  workbench,
  page,
}) => {
  const { panel } = workbench;
  const observations = async () => {
    await workbench.idle();
    return Number((await panel.innerText()).match(/Observations\s+([\d,]+)/)[1].replace(',', ''));
  };
  await workbench.openRegistered([a, b]);
  await workbench.goTo('Review');
  await page.getByRole('tab', { name: 'Patches' }).click();
  const all = await observations();

  await workbench.button('Automatic').click();
  expect(await observations()).toBeLessThan(0.7 * all);
  await expect(page.getByTestId('viewport')).toContainText('Patch 3');
  await expect(workbench.verdict).toHaveText('Confident');

  await workbench.button('Drawn').click();
  await workbench.idle();
  await workbench.drawn();
  await lasso(workbench, [0.1, 0.15, 0.55, 0.85]);
  await expect(panel.getByRole('list', { name: 'Patches' }).getByRole('listitem')).toHaveCount(1);
  expect(await observations()).toBeLessThan(all);
  await workbench.expectAccessible();
  await workbench.button('All').click();
  const again = await observations();

  await workbench.button('Exclude from b').click();
  await workbench.drawn();
  await lasso(workbench, [0.4, 0.4, 0.6, 0.6]);
  await expect(page.getByTestId('viewport')).toContainText('Region 1 of b');
  expect(await observations()).toBeLessThan(0.98 * again);
  await page.keyboard.press('Escape');
  await workbench.expectPose(trueTransform(b, a));

  await workbench.button('Accept').click();
  const accepted = await workbench.pose();
  await workbench.goTo('Register');
  await workbench.button('Advanced').click();
  await panel.getByLabel('Scale (m)').selectOption('Free');
  await workbench.expectAccessible();
  expect(await workbench.pose()).toEqual(accepted);

  await workbench.goTo('Review');
  await workbench.button('Refine again').click();
  await expect(panel).toContainText(/Scale[+−]?\d+ ± \d+ ppm/);
  await expect(workbench.verdict).toHaveText('Accepted');
});
