import { beforeEach, expect, test } from 'vitest';
import { InputError } from '../../cloud/input-error.ts';
import { cancelActivities, enqueue, useActivities } from './activities.ts';
import { useNotices } from './notices.ts';

const info = (subject: string) => ({ kind: 'link', label: `Solving ${subject}`, subject }) as const;
const moment = () => new Promise((resolve) => setTimeout(resolve));

beforeEach(() => useNotices.setState({ notices: [] }));

test('a cancelled edit never begins, and does not let the next one overtake', async () => {
  const log: string[] = [];
  let finishFirst = () => {};
  const edits = [
    enqueue(info('a'), () => new Promise((resolve) => (finishFirst = resolve))),
    enqueue(info('b'), async () => void log.push('b')),
    enqueue(info('c'), async () => void log.push('c')),
  ];
  cancelActivities('link', 'b');
  await moment();
  expect(log).toEqual([]);
  finishFirst();
  await Promise.all(edits);
  expect(log).toEqual(['c']);
  expect(useActivities.getState().activities).toEqual([]);
  expect(useNotices.getState().notices).toEqual([]);
});

test('the queue outlives work that hangs or fails, and failures are reported', async () => {
  void enqueue(info('hung'), () => new Promise(() => {}));
  await moment();
  cancelActivities('link', 'hung');
  await enqueue(info('a'), () => Promise.reject(new Error('out of memory')));
  await enqueue(info('b'), () => Promise.reject(new InputError('b has too few points')));
  expect(useNotices.getState().notices.map(({ text }) => text)).toEqual([
    'Solving a failed: out of memory',
    'b has too few points',
  ]);
});
