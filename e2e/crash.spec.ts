import { expect } from '@playwright/test';
import { trueTransform } from '../src/simulation/survey.ts';
import { a, b } from './support/office.ts';
import { plyBytes, writeTestFile } from './support/scan-files.ts';
import { test } from './support/workbench.ts';

/** Makes the page send each of these jobs, once, to a worker that meets the end named. */
function sabotage(ends) {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const job = message.path?.[0] === 'run' && message.argumentList[0].value;
    const end = ends[job];
    delete ends[job];
    if (end === 'killed') this.terminate();
    else if (end === 'starved') {
      const value = {
        isError: true,
        value: { name: 'RangeError', message: 'Array buffer allocation failed' },
      };
      const data = { id: message.id, type: 'HANDLER', name: 'throw', value };
      this.dispatchEvent(new MessageEvent('message', { data }));
    } else post.call(this, message, ...rest);
  };
}

test('a crashed worker holds its work until Retry, and nothing is lost', async ({ workbench, page }) => {
  const alert = page.getByRole('alert');
  await page.evaluate(sabotage, { read: 'starved', prepare: 'starved', beginPair: 'killed' });
  await workbench.drop(
    ...[a, b].map(({ scan }, index) => writeTestFile(`${'ab'[index]}.ply`, plyBytes(scan))),
  );

  await expect(alert).toContainText(
    /Reading a.ply is on hold: a worker ran out of memory. The project is intact/,
  );
  await workbench.expectAccessible();
  await workbench.button('Retry').click();
  await expect(alert).toContainText(/Preparing . is on hold/);
  await workbench.button('Retry').click();

  // Dismissing the message gives the work up.
  await expect(alert).toContainText('Registering is on hold: a worker stopped unexpectedly.');
  await workbench.button('Dismiss').click();
  await workbench.idle();
  await expect(workbench.rows('Scans')).toHaveCount(2);
  await workbench.panel
    .getByRole('button', { name: /^Register/ })
    .first()
    .click();
  await expect(workbench.verdict).toHaveText('Confident');
  await expect(alert).toHaveCount(0);
  await workbench.expectPose(trueTransform(b, a));
});
