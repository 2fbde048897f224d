import { expect, test } from 'vitest';
import { createBitmap } from '../../../algorithms/core/bitmap.ts';
import { type Screening, screenByTime } from './remembering.ts';

/** Screens a worker whose calls on each new image take the given milliseconds. */
function screen(milliseconds: (image: number, call: number) => number) {
  let [image, call] = [-1, 0];
  return screenByTime({
    task: {},
    operation: 'label',
    key: '',
    subject: { bitmap: createBitmap(4), parameters: { level: 2 } },
    load: async () => {
      [image, call] = [image + 1, 0];
    },
    worker: { call: async (name: string) => (name === 'time' ? milliseconds(image, call++) : true) },
  } as unknown as Screening);
}

test('a remembered answer is found although a repeat is interrupted on every image', async () => {
  expect(await screen((_, call) => [3, 4][call] ?? 0.01)).toMatch(
    /on each of 5 new images, the first call takes 3.0 ms/,
  );
});

test('honest work passes although its first call is interrupted on four images of five', async () => {
  expect(await screen((image, call) => (image < 4 && call === 0 ? 30 : 3))).toBeUndefined();
});

test('work that warm caches make three times as fast passes', async () => {
  expect(await screen((_, call) => (call === 0 ? 9 : 3))).toBeUndefined();
});
