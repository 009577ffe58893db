import { expect, test } from 'vitest';
import { changeControl } from '../control-edits.ts';
import { projectOf } from '../testing/projects.ts';
import { savedProject } from '../testing/saved-projects.ts';
import { controlledProject, ringProject } from '../testing/surveyed-projects.ts';
import { reportHtml } from './report.ts';

const DATE = new Date(2026, 2, 4);
const textOf = (project) =>
  reportHtml(project, DATE)
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');

test('a survey on control has every part, and its figures', () => {
  const text = textOf(changeControl(controlledProject(), ['CP5'], { isCheck: true }));
  expect(text).toMatch(
    /4 March 2026.*from 4 control points Within the tolerance of 5 mm.*Site plan.*Stations.*Links.*Control.*Targets.*Distances.*Poses.*Manual decisions.*check points: CP5.*Settings.*Method and limits.*Signatures/,
  );
  const [, east, north] = /scan 0 (\d{6}\.\d{4}) (\d{7}\.\d{4})/.exec(text);
  expect(Math.hypot(east - 512_000, north - 5_403_000)).toBeLessThan(0.002);
});

test('names cannot add markup or styles', () => {
  const name = '"></style><script>alert(1)</script><img src=//a.invalid>';
  const project = controlledProject();
  const named = (items) => items.map((item, index) => ({ ...item, name: name + index, fileName: name }));
  const page = reportHtml(
    { ...project, name, scans: named(project.scans), control: named(project.control) },
    DATE,
  );
  expect(page).not.toMatch(/<script|<img|<link|href=|url\(/);
  expect(page.match(/<\/style>/g)).toHaveLength(1);
  expect(page).toContain('&#60;script&#62;');
});

test('an ambiguous or unplaced scan is named, and neither is called within the tolerance', () => {
  const text = textOf(ringProject(3, ({ link }) => [link(1, 0, { verdict: 'ambiguous' })]));
  const [findings] = text.split('Method and limits');
  expect(findings).toMatch(/Not finished.*not placed: scan 2.*guess.*scan 1/);
  expect(findings).not.toMatch(/Within the tolerance|● Within/);
  expect(text).toMatch(/Signatures.*Not finished/);
});

test('the decisions of the user are listed', () => {
  expect(textOf(savedProject(1).project)).toMatch(
    /accepted, where the software’s verdict was ambiguous; 1 point pair/,
  );
});

test.each([projectOf(0), projectOf(1), projectOf(3), savedProject(1).project, ringProject(40)])(
  'no figure is missing in project %#',
  (project) => expect(reportHtml(project, DATE)).not.toMatch(/NaN|undefined|Infinity|null|\[object/),
);
