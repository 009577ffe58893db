import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MOST_UNDO_STEPS, reachableStates, record, redo, startHistory, undo } from './history.ts';

test('any run of edits, undos and redos matches a list with a cursor', () => {
  const commands = fc.array(fc.constantFrom('edit', 'undo', 'redo'), { maxLength: 60 });
  const property = fc.property(commands, (list) => {
    let history = startHistory(-1);
    let states = [-1];
    let cursor = 0;
    list.forEach((command, index) => {
      if (command === 'edit') {
        history = record(history, index, { label: 'Edit' });
        states = [...states.slice(0, ++cursor), index];
      } else {
        history = command === 'undo' ? undo(history) : redo(history);
        cursor = Math.min(states.length - 1, Math.max(0, cursor + (command === 'undo' ? -1 : 1)));
      }
      expect(history.present.state).toBe(states[cursor]);
      expect(reachableStates(history)).toEqual(states);
    });
  });
  fc.assert(property, { seed: 1 });
});

test('edits of one gesture make one step, unless another comes between', () => {
  const drag = { label: 'Drag' };
  const dragged = record(record(startHistory(0), 1, drag), 2, drag);
  expect(reachableStates(dragged)).toEqual([0, 2]);
  expect(reachableStates(record(record(dragged, 3, { label: 'Drag' }), 4, drag))).toEqual([0, 2, 3, 4]);
});

test('an edit that changes nothing keeps the way forward', () => {
  const undone = undo(record(startHistory(0), 1, { label: 'Edit' }));
  expect(record(undone, 0, { label: 'Nothing' })).toBe(undone);
});

test('the oldest steps are forgotten', () => {
  let history = startHistory(0);
  for (let state = 1; state <= MOST_UNDO_STEPS + 5; state++)
    history = record(history, state, { label: 'Edit' });
  expect(history.past[0].state).toBe(5);
});
