import { expect } from '@playwright/test';
import { rotate, transpose } from '../src/math/rotation.ts';
import { median } from '../src/math/statistics.ts';
import { CORRIDOR_BAY, corridor } from '../src/simulation/sites/corridor.ts';
import { symmetricRoom } from '../src/simulation/sites/symmetric-room.ts';
import { simulateSurvey, trueTransform } from '../src/simulation/survey.ts';
import { coloredPixels, isOrange } from './support/pixels.ts';
import { poseError } from './support/scan-files.ts';
import { test, type Workbench } from './support/workbench.ts';

const rotations = ({ panel }: Workbench) =>
  panel.getByRole('list', { name: 'Rotations' }).getByRole('button');

test('two clicks take a wrong half turn to the true pose, and two undos take it back', async ({
  workbench,
  page,
}) => {
  const [a, b] = simulateSurvey(symmetricRoom(), { stations: [0, 1], step: 1 });
  const truth = trueTransform(b, a);
  await workbench.register([a, b]);
  await expect(workbench.panel.getByRole('heading', { name: 'Is this right?' })).toBeVisible();
  await expect(workbench.verdict).toHaveText('Ambiguous');
  await expect(workbench.panel).toContainText(/half turn/i);

  // The data cannot decide, so the first guess may be the true pose. The test starts from the other.
  if (poseError(await workbench.pose(), truth).degrees < 90) await page.keyboard.press('2');
  const wrong = await workbench.pose();
  expect(poseError(wrong, truth).degrees).toBeGreaterThan(179);

  const halfTurn = rotations(workbench).filter({ hasText: 'Half turn' });
  await test.step('hovering shows the pose and changes nothing', async () => {
    // The walls coincide at both poses, but a scan is densest round its station, which goes to the far end.
    const middle = async () => median((await coloredPixels(workbench)).filter(isOrange).map(({ y }) => y));
    const before = await middle();
    await halfTurn.hover();
    await expect.poll(async () => Math.abs((await middle()) - before)).toBeGreaterThan(40);
    expect(await workbench.pose()).toEqual(wrong);
  });

  await halfTurn.click();
  await workbench.button('Accept').click();
  await expect(workbench.verdict).toHaveText('Accepted');
  await workbench.expectPose(truth);

  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  expect(await workbench.pose()).toEqual(wrong);
  await page.keyboard.press('Control+Shift+z');
  await page.keyboard.press('Control+Shift+z');
  await expect(workbench.verdict).toHaveText('Accepted');

  await test.step('a later automatic run leaves the accepted link', async () => {
    const accepted = await workbench.pose();
    await workbench.goTo('Register');
    await workbench.button('Advanced').click();
    await workbench.panel.getByLabel('Matcher').selectOption('Local features');
    expect(await workbench.pose()).toEqual(accepted);
    await expect(workbench.verdict).toHaveText('Accepted');
  });

  await workbench.goTo('Review');
  await workbench.button('Show all 24').click();
  await expect(rotations(workbench)).toHaveCount(24);
  await workbench.expectAccessible();
});

test('a mouse drag and Snap undo a slip of one bay, and both can be undone', async ({ workbench, page }) => {
  const [a, b] = simulateSurvey(corridor(), { stations: [0, 1], step: 0.5 });
  const truth = trueTransform(b, a);
  await workbench.register([a, b]);
  await workbench.expectPose(truth);

  const [alongX, alongY] = rotate(transpose(a.worldFromScan.rotation), [1, 0, 0]);
  const axis = Math.abs(alongX) > Math.abs(alongY) ? 'X' : 'Y';
  await workbench.goTo('Review');
  await page.getByRole('tab', { name: 'Nudge' }).click();
  await workbench.panel.getByLabel(`Move along ${axis} by`).fill(`${CORRIDOR_BAY}`);
  await page.keyboard.press('Enter');
  await workbench.button('Snap').click();
  const slipped = await workbench.pose();
  expect(poseError(slipped, truth).millimetres / 1000).toBeCloseTo(CORRIDOR_BAY, 1);

  await workbench.button('Plan').click();
  await workbench.drawn();
  const middleOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const knob = await middleOf(workbench.button(`Move along ${axis}`));
  const centre = await middleOf(page.getByTestId('gizmo-centre'));
  const dragTo = (share: number) =>
    page.mouse.move(knob.x + share * (knob.x - centre.x), knob.y + share * (knob.y - centre.y), { steps: 4 });
  const reading = async () =>
    Number.parseFloat((await page.getByTestId('gizmo-reading').innerText()).replace('−', '-'));
  const conflict = async () => Number.parseFloat(await page.getByTestId('conflict').innerText());
  const conflictAtRest = await conflict();

  await page.mouse.move(knob.x, knob.y);
  await page.mouse.down();
  await dragTo(-0.3);
  await expect.poll(conflict, { message: 'conflict rises between the bays' }).toBeGreaterThan(conflictAtRest);
  // Like a hand, the drag stops a little short.
  await dragTo((0.3 * 0.97 * CORRIDOR_BAY) / (await reading()));
  await page.mouse.up();
  const dragged = await workbench.pose();
  expect(poseError(dragged, truth).millimetres).toBeGreaterThan(20);

  await workbench.button('Snap').click();
  await workbench.expectPose(truth);

  await workbench.button('Undo').click();
  expect(await workbench.pose()).toEqual(dragged);
  await workbench.button('Undo').click();
  expect(await workbench.pose()).toEqual(slipped);

  await test.step('the jump to the next fit does the same with one key', async () => {
    await page.keyboard.press(`Shift+${axis}`);
    await workbench.expectPose(truth);
  });
});
