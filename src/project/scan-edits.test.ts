import { expect, test } from 'vitest';
import { shift } from '../math/pose.ts';
import { arrivedWithPoses, fileTransform, pairKey } from './project.ts';
import { makeReference, removeScan, renameScan, setScanUnit, setScanVisible } from './scan-edits.ts';
import { linkOf, projectOf, withScan } from './testing/projects.ts';

const project = projectOf(3, linkOf(1, 0, 'confident'), linkOf(2, 1, 'confident'));

test('the document survives JSON', () => {
  expect(JSON.parse(JSON.stringify(project))).toEqual(project);
});

test('names stay distinct and never blank', () => {
  expect(withScan(project, 3, 'scan 1').scans[3].name).toBe('scan 1 (2)');
  expect(renameScan(project, 0, ' scan 2 ').scans[0].name).toBe('scan 2 (2)');
  expect(renameScan(project, 0, '  ')).toBe(project);
});

test('a new scan takes the first free colour, and the others keep theirs', () => {
  expect(withScan(removeScan(project, 1), 3).scans.map((scan) => scan.colorIndex)).toEqual([0, 2, 1]);
});

test('removing a scan or changing its unit drops its links alone', () => {
  expect(removeScan(project, 0).links.map(pairKey)).toEqual(['1-2']);
  expect(setScanUnit(project, 2, 'mm').links.map(pairKey)).toEqual(['0-1']);
});

test('edits that change nothing give the same document', () => {
  expect(setScanUnit(project, 1, 'm')).toBe(project);
  expect(setScanVisible(project, 1, true)).toBe(project);
  expect(renameScan(project, 1, 'scan 1')).toBe(project);
  expect(makeReference(project, 0)).toBe(project);
  expect(removeScan(project, 9)).toBe(project);
});

test('the pose in a file follows the unit of its scan', () => {
  const posed = setScanUnit(withScan(project, 3, 'posed', shift([2000, 0, 0])), 3, 'mm');
  expect(fileTransform(posed.scans[3], posed.scans[0]).translation).toEqual([2, 0, 0]);
  expect([arrivedWithPoses(project), arrivedWithPoses(posed)]).toEqual([false, true]);
});
