// Its answers are compared with the oracle in experiments/contenders/neighbors.test.ts.

import { expect, test } from 'vitest';
import { bitmapFromText } from '../core/bitmap.ts';
import { BLACK, GRAY, NONE, WHITE } from '../core/vocabulary.ts';
import { buildRecordTree } from './records.ts';

const tree = buildRecordTree(bitmapFromText(['#.', '..']));

test('a record is a father, four sons and a colour, and nothing else', () => {
  const leaf = (color: number) => [0, NONE, NONE, NONE, NONE, color];
  expect([...tree.records]).toEqual([NONE, 1, 2, 3, 4, GRAY, ...[BLACK, WHITE, WHITE, WHITE].flatMap(leaf)]);
});
