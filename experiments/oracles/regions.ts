// Perimeters, holes, cleaning and outlines from the pixels alone, by the definitions and slowly.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';
import { type ComponentRow, oracleComponents, oracleLabels } from './components.ts';

export type RegionRow = readonly [...ComponentRow, perimeter: number, holes: number];

/** Rings of points, as in a GeoJSON Polygon. */
export type Polygon = readonly (readonly (readonly [x: number, y: number])[])[];

const otherThan = (connectivity: Connectivity): Connectivity => (connectivity === 4 ? 8 : 4);

/** A box of pixels with a border of one pixel around it. What is not `isInside` is black, and so is the border. */
function surroundings(width: number, height: number, isInside: (x: number, y: number) => boolean): Bitmap {
  const pixels = new Uint8Array((width + 2) * (height + 2)).fill(1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isInside(x, y)) pixels[(y + 1) * (width + 2) + x + 1] = 0;
  }
  return { width: width + 2, height: height + 2, pixels };
}

/** The row of each label from 1 to `count`. Holes are counted by flooding what surrounds each component alone. */
export function oracleRegions(
  labels: Int32Array,
  width: number,
  count: number,
  connectivity: Connectivity,
): RegionRow[] {
  const rowOf = oracleComponents(labels, width, count);
  return Array.from({ length: count }, (_, index) => {
    const row = rowOf(index + 1);
    const [, left, top, across, down] = row;
    const around = surroundings(across, down, (x, y) => labels[(top + y) * width + left + x] === index + 1);
    const { pixels } = around;
    let perimeter = 0;
    for (let at = 0; at < pixels.length; at++) {
      if (!pixels[at])
        perimeter += pixels[at - 1] + pixels[at + 1] + pixels[at - around.width] + pixels[at + around.width];
    }
    return [...row, perimeter, oracleLabels(around, otherThan(connectivity)).count - 1];
  });
}

/** Black is 1. */
export function oracleSieve(bitmap: Bitmap, minArea: number, connectivity: Connectivity): Bitmap {
  const { count, labels } = oracleLabels(bitmap, connectivity);
  const areas = new Int32Array(count + 1);
  for (const label of labels) areas[label]++;
  return { ...bitmap, pixels: Uint8Array.from(labels, (label) => (label > 0 && areas[label] >= minArea ? 1 : 0)) };
}

/** Black is 1: all that a flood from outside the image does not reach. */
export function oracleFillHoles({ width, height, pixels }: Bitmap, connectivity: Connectivity): Bitmap {
  const around = surroundings(width, height, (x, y) => pixels[y * width + x] !== 0);
  const { labels } = oracleLabels(around, otherThan(connectivity));
  const isOutside = (at: number): boolean =>
    labels[(Math.floor(at / width) + 1) * around.width + (at % width) + 1] === 1;
  return { width, height, pixels: Uint8Array.from(pixels, (_, at) => (isOutside(at) ? 0 : 1)) };
}

/**
 * The label image of outlines, of which the first has label 1. Each pixel gets the sum of the labels times the number of
 * times that their rings wind round it, so an overlap or a ring that runs the wrong way shows.
 */
export function oracleRasterize(outlines: readonly (readonly Polygon[])[], width: number, height: number): Int32Array {
  const labels = new Int32Array(width * height);
  outlines.forEach((polygons, index) => {
    for (const ring of polygons.flat()) {
      for (let at = 1; at < ring.length; at++) {
        const [[x, from], [, to]] = [ring[at - 1], ring[at]];
        for (let y = Math.min(from, to); y < Math.max(from, to) && x < width; y++) {
          labels[y * width + x] += Math.sign(from - to) * (index + 1);
        }
      }
    }
  });
  for (let at = 0; at < labels.length; at++) if (at % width > 0) labels[at] += labels[at - 1];
  return labels;
}

/** The first rule that a polygon breaks, if any. With them all, one that covers a 4-connected region is valid. */
export function faultOfPolygon(polygon: Polygon): string | undefined {
  for (const [index, ring] of polygon.entries()) {
    const corners = ring.slice(1);
    if (`${ring[0]}` !== `${ring.at(-1)}`) return `ring ${index} is open`;
    if (new Set(corners.map(String)).size < corners.length) return `ring ${index} meets itself`;
    let area = 0;
    for (const [at, [x, y]] of corners.entries()) {
      const [[lastX, lastY], [nextX, nextY]] = [ring[at], corners[(at + 1) % corners.length]];
      if ((x === lastX) === (y === lastY)) return `ring ${index} leaves the grid at ${x},${y}`;
      if ((x === lastX) === (x === nextX) || (y === lastY) === (y === nextY)) return `${x},${y} is no corner`;
      area += x * (y - lastY);
    }
    if (area > 0 !== (index === 0)) return `ring ${index} has the area ${area}`;
  }
  return undefined;
}
