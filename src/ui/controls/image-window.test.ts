import { expect, test } from 'vitest';
import { confined, imagePixel, zoomedAt } from './image-window.ts';

const image = { width: 2000, height: 500 };
const pane = { width: 800, height: 400 };

test('zooming keeps the pixel under the pointer', () => {
  const [window, pointer] = [
    { x: 900, y: 250, zoom: 1 },
    { x: 100, y: 300 },
  ];
  expect(imagePixel(zoomedAt(window, pane, pointer, 4), pane, pointer)).toEqual({ x: 600, y: 350 });
});

test('the window stays on the image, and shows no more than all of it', () => {
  expect(confined({ x: -50, y: 900, zoom: 2 }, image, pane)).toEqual({ x: 200, y: 400, zoom: 2 });
  expect(confined({ x: 0, y: 0, zoom: 0.01 }, image, pane)).toEqual({ x: 1000, y: 250, zoom: 0.4 });
});
