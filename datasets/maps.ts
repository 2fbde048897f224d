// Natural Earth's land at 1:10 million (public domain, from the world-atlas package), black on a white sea.
// The projection is equirectangular and fills the square: 180° W to 180° E across, pole to pole down.

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { FeatureCollection, MultiPolygon } from 'geojson';
import type { Topology } from 'topojson-specification';
import type { Bitmap } from '../algorithms/core/bitmap.ts';
import type { Dataset } from './dataset.ts';
import { InputError } from './input-error.ts';
import { fillRings, type Ring } from './scanline-fill.ts';

const LOWEST_LEVEL = 5;
const HIGHEST_LEVEL = 14;

/** Vertices snap to this grid, so that the last bit of a machine's trigonometry cannot move a coast. */
const GRID = 2 ** 24;

/** The land as spherical polygons, in degrees. */
export async function landPolygons(): Promise<MultiPolygon> {
  const [{ feature }, { geoArea }] = await Promise.all([import('topojson-client'), import('d3-geo')]);
  const file = createRequire(import.meta.url).resolve('world-atlas/land-10m.json');
  const world = JSON.parse(await readFile(file, 'utf8')) as Topology;
  const { features } = feature(world, world.objects.land) as FeatureCollection<MultiPolygon>;
  // Quantising turned a few slivers inside out, and on a sphere each of those means "everywhere else".
  const coordinates = features
    .flatMap(({ geometry }) => geometry.coordinates)
    .filter((polygon) => geoArea({ type: 'Polygon', coordinates: polygon }) < 2 * Math.PI);
  return { type: 'MultiPolygon', coordinates };
}

/** d3 cuts the polygons at the antimeridian and closes Antarctica around the pole. */
async function projectLand(): Promise<Ring[]> {
  const { geoEquirectangular, geoPath } = await import('d3-geo');
  const snap = (value: number): number => Math.round(value * GRID) / GRID;
  const projection = geoEquirectangular()
    .scale(1 / Math.PI)
    .translate([1, 0.5])
    .precision(0);
  const rings: number[][] = [];
  const lineTo = (x: number, y: number): void => void rings[rings.length - 1].push(snap(x / 2), snap(y));
  const moveTo = (x: number, y: number): void => {
    rings.push([]);
    lineTo(x, y);
  };
  const ignore = (): void => undefined;
  geoPath(projection, { moveTo, lineTo, beginPath: ignore, closePath: ignore, arc: ignore })(await landPolygons());
  return rings;
}

let coasts: Promise<Ring[]> | undefined;

const isOffered = (level: number): boolean =>
  Number.isInteger(level) && level >= LOWEST_LEVEL && level <= HIGHEST_LEVEL;

/** The world at 2^level × 2^level pixels. A pixel is black if its centre is on land. */
export async function landMap(level: number): Promise<Bitmap> {
  if (!isOffered(level)) {
    throw new InputError(`the land map has levels ${LOWEST_LEVEL} to ${HIGHEST_LEVEL}, not ${level}`);
  }
  coasts ??= projectLand();
  return fillRings(await coasts, 1 << level);
}

export const maps: Dataset<'maps'> = {
  id: 'maps',
  title: 'Natural Earth land at 1:10 million, equirectangular',
  images: ({ levels }) =>
    levels.filter(isOffered).map((level) => ({ name: 'land', level, load: () => landMap(level) })),
};
