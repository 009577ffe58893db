import { expect, it } from 'vitest';
import { randomScan } from '../src/formats/testing/files.ts';
import { ignoreProgress } from '../src/math/progress.ts';
import { fileJobs } from './file-jobs.ts';

const request = { scans: [randomScan(1), randomScan(2)], format: 'e57' as const };

/** Stands in for a file that the user picked. */
function pickedFile(write: (chunk: Uint8Array) => void) {
  const calls: string[] = [];
  const stream = {
    write: async (chunk) => write(chunk),
    close: async () => calls.push('close'),
    abort: async () => calls.push('abort'),
  };
  return {
    calls,
    destination: { name: 'site.e57', createWritable: async () => stream } as unknown as FileSystemFileHandle,
  };
}

it('writes the same bytes to a Blob and to a picked file, and reads them again', async () => {
  const chunks: Uint8Array[] = [];
  const { calls, destination } = pickedFile((chunk) => chunks.push(chunk));
  await fileJobs.write({ ...request, destination }, ignoreProgress);
  const { blob, points } = await fileJobs.write(request, ignoreProgress);
  expect([points, calls]).toEqual([100, ['close']]);
  expect(Buffer.concat(chunks)).toEqual(Buffer.from(await blob.arrayBuffer()));
  const { scans } = await fileJobs.read({ file: blob, name: 'site.e57' }, ignoreProgress);
  expect(scans.map(({ name }) => name)).toEqual(['station 1', 'station 2']);
});

it('abandons a picked file when the disk is full', async () => {
  const { calls, destination } = pickedFile(() => {
    throw new DOMException('full', 'QuotaExceededError');
  });
  await expect(fileJobs.write({ ...request, destination }, ignoreProgress)).rejects.toThrow(
    /site.e57 .* no room/,
  );
  expect(calls).toEqual(['abort']);
});

it('returns unclear columns as a question that can leave the worker', async () => {
  const file = new Blob(['a b c d\n5 1.5 2.5 3.5\n5 1.6 2.6 3.6\n']);
  const { columnQuestion } = structuredClone(await fileJobs.read({ file, name: 'list.txt' }, ignoreProgress));
  expect(columnQuestion).toEqual({
    message: 'list.txt: its columns are unclear: column 1 could be point numbers or x',
    rows: [
      ['a', 'b', 'c', 'd'],
      ['5', '1.5', '2.5', '3.5'],
      ['5', '1.6', '2.6', '3.6'],
    ],
    guess: ['skip', 'x', 'y', 'z'],
  });
});
