import type { Samples, Size } from './grey.ts';
import type { Transform } from './transform.ts';

/** Copying in tiles keeps a transposed image's reads in the cache. */
const TILE = 64;

/** Whether an orientation moves any pixel. Like a viewer, we ignore those outside 2–8. */
export function turns(orientation: number): boolean {
  return orientation >= 2 && orientation <= 8;
}

/** Maps the corners of shown pixels to those of stored ones, unless they are the same. */
export function storedAxes({ width, height }: Size, orientation: number): Transform | undefined {
  if (!turns(orientation)) return undefined;
  const [left, alongRow] = [2, 3, 7, 8].includes(orientation) ? [width, -1] : [0, 1];
  const [top, alongColumn] = [3, 4, 6, 7].includes(orientation) ? [height, -1] : [0, 1];
  return orientation >= 5 ? [left, 0, alongRow, top, alongColumn, 0] : [left, alongRow, 0, top, 0, alongColumn];
}

export function shownSize({ width, height }: Size, orientation: number): Size {
  return turns(orientation) && orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Turns stored pixels the way that a viewer shows them. */
export function applyOrientation<Pixels extends Samples>(stored: Pixels, size: Size, orientation: number): Pixels {
  const axes = storedAxes(size, orientation);
  if (!axes) return stored;
  const [left, xPerColumn, xPerRow, top, yPerColumn, yPerRow] = axes;
  const origin = Math.max(left - 1, 0) + Math.max(top - 1, 0) * size.width;
  const [stepX, stepY] = [xPerColumn + yPerColumn * size.width, xPerRow + yPerRow * size.width];
  const { width, height } = shownSize(size, orientation);
  const shown = stored.slice() as Pixels;
  for (let start = 0; start < width; start += TILE) {
    const end = Math.min(start + TILE, width);
    for (let y = 0; y < height; y++) {
      for (let x = start; x < end; x++) shown[y * width + x] = stored[origin + x * stepX + y * stepY];
    }
  }
  return shown;
}
