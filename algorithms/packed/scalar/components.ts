// Adds each labeled block and piece to its component's totals. O(nodes + 16 × tiles + pieces).

import { BLACK } from '../../core/vocabulary.ts';
import { countBits, lowestBit } from '../bits.ts';
import { addRectangle, createTotals, type Totals, widen } from '../totals.ts';
import { forEachNode, indexOf, kindOf, type PackedTree, TILE } from '../tree.ts';
import type { LabeledPieces } from './label.ts';
import { STRIPS_PER_TILE } from './strips.ts';

/** The sum of the columns of a row's pixels, a run at a time. */
function sumOfColumns(pixels: number): number {
  let twice = 0;
  for (let rest = pixels; rest !== 0; ) {
    const past = (rest + (rest & -rest)) | 0;
    const start = lowestBit(rest);
    const end = past === 0 ? 32 : lowestBit(past);
    twice += (start + end - 1) * (end - start);
    rest &= past;
  }
  return twice >> 1;
}

function totalStrip(
  rows: Int32Array,
  labeled: LabeledPieces,
  strip: number,
  x: number,
  y: number,
  { sums, boxes }: Totals,
): void {
  let piece = labeled.firstPieces[strip];
  for (let ends = labeled.ends[strip], before = 0; ends !== 0; ends &= ends - 1) {
    const columns = (ends ^ (ends - 1)) & ~before;
    const top = rows[2 * strip] & columns;
    const bottom = rows[2 * strip + 1] & columns;
    const below = countBits(bottom);
    const area = countBits(top) + below;
    const index = labeled.pieces[piece++] - 1;
    sums[3 * index] += area;
    sums[3 * index + 1] += area * x + sumOfColumns(top) + sumOfColumns(bottom);
    sums[3 * index + 2] += area * y + below;
    widen(boxes, index, x + lowestBit(top | bottom), top ? y : y + 1, x + lowestBit(ends) + 1, bottom ? y + 2 : y + 1);
    before |= columns;
  }
}

export function totalPieces(tree: PackedTree, labeled: LabeledPieces): Totals {
  const totals = createTotals(labeled.count);
  forEachNode(tree, (leaf, x, y, size) => {
    if (kindOf(leaf) === BLACK) addRectangle(totals, labeled.pieces[indexOf(leaf)] - 1, x, y, size, size);
    if (kindOf(leaf) !== TILE) return;
    for (let strip = 0; strip < STRIPS_PER_TILE; strip++) {
      totalStrip(tree.rows, labeled, indexOf(leaf) * STRIPS_PER_TILE + strip, x, y + 2 * strip, totals);
    }
  });
  return totals;
}
