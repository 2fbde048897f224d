// Components whose pixels join only where their stored values are equal. A binary tree cannot tell two that touch
// apart, so these are found among the rows' runs of one value. O(pixels) to find the runs, and nearly O(runs) after that.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { createSets, type Labeling, numberSets, unite } from '../../../algorithms/core/labeling.ts';
import { type Connectivity, NE, NW, SE, SW } from '../../../algorithms/core/vocabulary.ts';
import type { CornerVisitor, Partition, RectangleVisitor } from '../../../algorithms/packed/regions/partition.ts';
import type { Samples, Scale } from '../../../datasets/images/grey.ts';
import type { Budget } from './memory.ts';

export interface ValueImage {
  /** The foreground. */
  readonly bitmap: Bitmap;
  readonly values: Samples;
  readonly scale: Scale;
}

/** A start, an end, labels for both connectivities, and an area or a value for what may be a component in each run. */
const RUN_BYTES = 24;

function forEachRun({ bitmap, values }: ValueImage, visit: (y: number, start: number, end: number) => void): void {
  const { width, height, pixels } = bitmap;
  for (let y = 0, left = 0; y < height; y++, left += width) {
    for (let at = left, end = left + width; at < end; ) {
      const start = at++;
      if (pixels[start] === 0) continue;
      const value = values[start];
      while (at < end && values[at] === value && pixels[at] !== 0) at++;
      visit(y, start - left, at - left);
    }
  }
}

export class ValueRuns {
  readonly image: ValueImage;
  /** For each row, and one more, its first run. */
  readonly #firstRuns: Int32Array;
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;

  constructor(image: ValueImage, budget: Budget) {
    let count = 0;
    forEachRun(image, () => count++);
    budget.hold('--separate', image.bitmap.pixels.length + image.values.byteLength + RUN_BYTES * count);
    this.image = image;
    this.#firstRuns = new Int32Array(image.bitmap.height + 1);
    this.#starts = new Int32Array(count);
    this.#ends = new Int32Array(count);
    this.#find();
  }

  /** A label for each run, in the reading order of the components' first pixels. */
  label(connectivity: Connectivity): Labeling {
    const { values, bitmap } = this.image;
    const [firstRuns, starts, ends] = [this.#firstRuns, this.#starts, this.#ends];
    const reach = connectivity === 8 ? 1 : 0;
    const labels = createSets(firstRuns[bitmap.height]);
    for (let y = 1, left = bitmap.width; y < bitmap.height; y++, left += bitmap.width) {
      for (let run = firstRuns[y], first = firstRuns[y - 1]; run < firstRuns[y + 1]; run++) {
        while (first < firstRuns[y] && ends[first] + reach <= starts[run]) first++;
        for (let above = first; above < firstRuns[y] && starts[above] < ends[run] + reach; above++) {
          if (values[left - bitmap.width + starts[above]] === values[left + starts[run]]) unite(labels, above, run);
        }
      }
    }
    return { count: numberSets(labels, labels.length), labels };
  }

  /** Takes the components of fewer than `minArea` pixels out of the image's foreground. */
  sieve(minArea: number, connectivity: Connectivity): void {
    const { width, pixels } = this.image.bitmap;
    const partition = this.partition(this.label(connectivity));
    const areas = new Float64Array(partition.count + 1);
    partition.forEachRectangle((label, _x, _y, length) => {
      areas[label] += length;
    });
    partition.forEachRectangle((label, x, y, length) => {
      if (areas[label] < minArea) pixels.fill(0, y * width + x, y * width + x + length);
    });
    this.#find();
  }

  /** Each component's stored value, at its label less 1. */
  valuesOf(labeling: Labeling): Float64Array {
    const { bitmap, values } = this.image;
    const found = new Float64Array(labeling.count);
    this.#forEachRectangle(labeling.labels, (label, x, y) => {
      found[label - 1] = values[y * bitmap.width + x];
    });
    return found;
  }

  paintRow(labels: Int32Array, y: number, row: Int32Array): void {
    row.fill(0);
    for (let run = this.#firstRuns[y]; run < this.#firstRuns[y + 1]; run++) {
      for (let x = this.#starts[run]; x < this.#ends[run]; x++) row[x] = labels[run];
    }
  }

  partition({ count, labels }: Labeling): Partition {
    const { width, height } = this.image.bitmap;
    return {
      width,
      height,
      count,
      forEachRectangle: (visit) => this.#forEachRectangle(labels, visit),
      forEachCorner: (joinsDiagonals, visit) => this.#forEachCorner(labels, joinsDiagonals, visit),
      countCorners: () => {
        let corners = 0;
        this.#forEachCorner(labels, false, () => corners++);
        return corners;
      },
    };
  }

  #find(): void {
    const firstRuns = this.#firstRuns.fill(0);
    let count = 0;
    forEachRun(this.image, (y, start, end) => {
      this.#starts[count] = start;
      this.#ends[count++] = end;
      firstRuns[y + 1]++;
    });
    for (let y = 1; y < firstRuns.length; y++) firstRuns[y] += firstRuns[y - 1];
  }

  #forEachRectangle(labels: Int32Array, visit: RectangleVisitor): void {
    for (let y = 0, run = 0; y < this.image.bitmap.height; y++) {
      for (; run < this.#firstRuns[y + 1]; run++) {
        visit(labels[run], this.#starts[run], y, this.#ends[run] - this.#starts[run], 1);
      }
    }
  }

  /** Follows each line between two rows, from one end of a run above or below it to the next. */
  #forEachCorner(labels: Int32Array, joinsDiagonals: boolean, visit: CornerVisitor): void {
    const { width, height } = this.image.bitmap;
    const [firstRuns, starts, ends] = [this.#firstRuns, this.#starts, this.#ends];
    const around = new Int32Array(4);
    for (let y = 0; y <= height; y++) {
      const [aboveEnd, belowEnd] = [firstRuns[y], firstRuns[Math.min(y + 1, height)]];
      let [above, below] = [firstRuns[Math.max(y - 1, 0)], aboveEnd];
      for (let x = 0; x <= width; ) {
        if (above < aboveEnd && ends[above] === x) above++;
        if (below < belowEnd && ends[below] === x) below++;
        const startAbove = above < aboveEnd ? starts[above] : width + 1;
        const startBelow = below < belowEnd ? starts[below] : width + 1;
        around[NW] = around[NE];
        around[SW] = around[SE];
        around[NE] = startAbove <= x ? labels[above] : 0;
        around[SE] = startBelow <= x ? labels[below] : 0;
        visitPoint(around, x, y, joinsDiagonals, visit);
        x = Math.min(startAbove <= x ? ends[above] : startAbove, startBelow <= x ? ends[below] : startBelow);
      }
    }
  }
}

/** Visits the corners at a point, from the labels of the four pixels around it. */
function visitPoint(around: Int32Array, x: number, y: number, joinsDiagonals: boolean, visit: CornerVisitor): void {
  for (let quadrant = NW; quadrant <= SE; quadrant++) {
    const label = around[quadrant];
    const beside = around[quadrant ^ 1] === label;
    if (label === 0 || beside !== (around[quadrant ^ 2] === label)) continue;
    const opposite = around[quadrant ^ 3] === label;
    if (beside) {
      if (!opposite) visit(label, x, y, quadrant ^ 3, 1);
    } else if (opposite && joinsDiagonals) visit(label, x, y, quadrant ^ 1, 1);
    else visit(label, x, y, quadrant, 0);
  }
}
