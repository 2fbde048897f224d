import { expect, test } from 'vitest';
import { createBitmap } from '../../../algorithms/core/bitmap.ts';
import { type Screening, screenByTime } from './remembering.ts';

/** Screens a worker whose calls on each new image take the given milliseconds. */
function screen(milliseconds: (image: number, call: number, repeats: number) => number) {
  let [image, call] = [-1, 0];
  return screenByTime({
    task: {},
    operation: 'label',
    key: '',
    subject: { bitmap: createBitmap(4), parameters: { level: 2 } },
    load: async () => {
      [image, call] = [image + 1, 0];
    },
    worker: {
      call: async (name: string, { repeats }) => (name === 'time' ? milliseconds(image, call++, repeats) : true),
    },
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

test('work that warm caches make six times as fast passes', async () => {
  expect(await screen((_, call) => (call === 0 ? 1.5 : 0.25))).toBeUndefined();
});

test('work that is done once for a whole batch is found', async () => {
  expect(await screen((_, __, repeats) => 1.5 / repeats)).toMatch(/takes 1.5 ms and a repeated one 0.19 ms/);
});
