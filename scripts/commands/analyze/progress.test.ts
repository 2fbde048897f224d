import { afterEach, expect, it, vi } from 'vitest';
import { Progress } from './progress.ts';

afterEach(() => vi.restoreAllMocks());

it.skipIf(process.stderr.isTTY).each([
  [2 ** 13, ['a?.tif: reading, 20 %\n', 'a?.tif: labeling\n']],
  [2 ** 12, []],
])('a log of an image of side %i gets the lines %j', (side, lines) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const progress = new Progress('a\x1b.tif');
  progress.setSize(side, side);
  for (let second = 1; second < 7; second++) {
    clock.mockReturnValue(1000 * second);
    progress.advance(second / 10);
  }
  clock.mockReturnValue(7000);
  progress.begin('labeling');
  progress.erase();
  expect(write.mock.calls.flat()).toEqual(lines);
});
