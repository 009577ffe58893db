import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { lazFile } from '../src/formats/testing/las-files.ts';
import { trueTransform } from '../src/simulation/survey.ts';
import { a, b } from './support/office.ts';
import { writeTestFile } from './support/scan-files.ts';
import { test, Workbench } from './support/workbench.ts';

async function withServer(answer, use) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  await use(`http://127.0.0.1:${server.address().port}`).finally(() => server.close());
}

test('the page may run its WebAssembly, but reach no other origin', async ({ workbench, page }) => {
  await workbench.drop(writeTestFile('a.laz', lazFile({ format: 0, recordBytes: 20 }, [500])));
  await expect(workbench.rows('Scans')).toHaveText([/^a.*500/]);

  let requests = 0;
  const count = (_, response) => response.end(String(++requests));
  await withServer(count, async (other) => {
    const outcome = await page.evaluate(
      (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => 'sent',
          () => 'refused',
        ),
      other,
    );
    expect([outcome, requests]).toEqual(['refused', 0]);
  });
});

test('under a path of a host that sends no headers, it registers and says that it is slower', async ({
  page,
  baseURL,
}) => {
  const plainHost = async (request, response) => {
    const [, path] = request.url.split('/tools/tiepoint/');
    const file = path === undefined ? null : await fetch(`${baseURL}/${path}`);
    response.writeHead(file?.status ?? 404, {
      'Content-Type': file?.headers.get('Content-Type') ?? 'text/plain',
    });
    response.end(file && Buffer.from(await file.arrayBuffer()));
  };
  await withServer(plainHost, async (host) => {
    const tab = await page.context().newPage();
    await tab.goto(`${host}/tools/tiepoint/`);
    const hosted = new Workbench(tab);
    await expect(tab.getByText(/slower/)).toBeVisible();
    await hosted.register([a, b]);
    await hosted.expectPose(trueTransform(b, a));
    await tab.close();
  });
});
