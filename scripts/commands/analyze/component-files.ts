// The table of components as CSV, or as GeoJSON with their outlines.

import type { FileHandle } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import type { RingVisitor } from '../../../algorithms/packed/regions/rings.ts';
import { crsName, type Georeference, type Transform, toWorld } from '../../../datasets/images/georeference.ts';
import type { Regions } from './regions.ts';
import type { Job } from './request.ts';
import { Snippets, TextFile } from './text-file.ts';

type ComponentWriter = (file: FileHandle, regions: Regions, job: Job, georeference?: Georeference) => Promise<void>;

const COLUMNS = 'label value area left top width height centroid_x centroid_y perimeter holes'.split(' ');
const IN_PIXELS: Transform = [0, 1, 0, 0, 0, 1];
const ROWS_BETWEEN_SIGNALS = 4096;

const columnsOf = (transform?: Transform): string[] => (transform ? [...COLUMNS, 'x', 'y'] : COLUMNS);

/** Fifteen digits drop the rounding errors of the transform, as in 0.1 + 0.2. */
const coordinate = (value: number): string => `${Number.isInteger(value) ? value : Number(value.toPrecision(15))}`;

/** `before` has the text that leads each column, and `valueText` spells a stored value or the lack of one. */
function rowWriter(
  out: TextFile,
  regions: Regions,
  before: readonly string[],
  valueText: (value?: string) => string,
  transform?: Transform,
): (index: number) => void {
  const { area, left, top, width, height, centroidX, centroidY, perimeter, holes } = regions.table();
  const leads = new Snippets(before.length, (column) => before[column]);
  let column = 0;
  const next = (): TextFile => {
    out.snippet(leads, column++);
    return out;
  };
  return (index) => {
    column = 0;
    next().whole(index + 1);
    next().text(valueText(regions.valueAt?.(index)));
    next().whole(area[index]);
    next().whole(left[index]);
    next().whole(top[index]);
    next().whole(width[index]);
    next().whole(height[index]);
    next().decimal(centroidX[index]);
    next().decimal(centroidY[index]);
    next().whole(perimeter[index]);
    next().whole(holes[index]);
    if (!transform) return;
    for (const value of toWorld(transform, centroidX[index] + 0.5, centroidY[index] + 0.5))
      next().text(coordinate(value));
  };
}

async function forEachComponent({ labels }: Regions, { progress }: Job, write: (index: number) => void): Promise<void> {
  for (let first = 0; first < labels.count; first += ROWS_BETWEEN_SIGNALS) {
    const end = Math.min(first + ROWS_BETWEEN_SIGNALS, labels.count);
    for (let index = first; index < end; index++) write(index);
    progress.advance(end / labels.count);
    await setImmediate();
  }
}

const writeCsv: ComponentWriter = async (file, regions, job, georeference) => {
  const out = new TextFile(file);
  const columns = columnsOf(georeference?.transform);
  const before = columns.map((_, column) => (column === 0 ? '\n' : ','));
  const writeRow = rowWriter(out, regions, before, (value = '') => value, georeference?.transform);
  out.text(columns.join());
  await forEachComponent(regions, job, writeRow);
  out.text('\n');
  out.flush();
};

/** Unless the image is turned, a point's text is that of its column and that of its row. */
function pointWriter(out: TextFile, { labels }: Regions, transform: Transform): (x: number, y: number) => void {
  if (transform[2] !== 0 || transform[4] !== 0)
    return (x, y) => out.text(`[${toWorld(transform, x, y).map(coordinate)}]`);
  const columns = new Snippets(labels.width + 1, (x) => `[${coordinate(toWorld(transform, x, 0)[0])},`);
  const rows = new Snippets(labels.height + 1, (y) => `${coordinate(toWorld(transform, 0, y)[1])}]`);
  return (x, y) => {
    out.snippet(columns, x);
    out.snippet(rows, y);
  };
}

/** Writes a component's polygons with commas between them. Shells run anticlockwise, as RFC 7946 asks. */
function polygonWriter(out: TextFile, regions: Regions, transform: Transform): (label: number) => void {
  const rings = regions.rings();
  const writePoint = pointWriter(out, regions, transform);
  const isMirrored = transform[1] * transform[5] < transform[2] * transform[4];
  let isFirst = true;
  const writeRing: RingVisitor = (points, length, isShell) => {
    out.text(isFirst ? '[[' : isShell ? '],[[' : ',[');
    isFirst = false;
    writePoint(points[0], points[1]);
    for (let step = 2; step <= length; step += 2) {
      const at = isMirrored || step === length ? length - step : step;
      out.text(',');
      writePoint(points[at], points[at + 1]);
    }
    out.text(']');
  };
  return (label) => {
    isFirst = true;
    rings.forEachRing(label, writeRing);
    out.text(']');
  };
}

/** JSON has no infinity. */
const jsonValue = (value?: string): string => (value === undefined || value.endsWith('Infinity') ? 'null' : value);

const writeGeoJson: ComponentWriter = async (file, regions, job, georeference) => {
  const out = new TextFile(file);
  const { transform, epsg } = georeference ?? {};
  const before = columnsOf(transform).map(
    (name, column) => `${column === 0 ? '{"type":"Feature","properties":{' : ','}"${name}":`,
  );
  const writeProperties = rowWriter(out, regions, before, jsonValue, transform);
  const writePolygons = polygonWriter(out, regions, transform ?? IN_PIXELS);
  // All features have one type, since a GIS layer has only one.
  const [open, close] =
    job.connectivity === 4
      ? ['},"geometry":{"type":"Polygon","coordinates":', '}}']
      : ['},"geometry":{"type":"MultiPolygon","coordinates":[', ']}}'];
  const crs = transform && epsg ? `"crs":{"type":"name","properties":{"name":"${crsName(epsg)}"}},` : '';
  out.text(`{"type":"FeatureCollection",${crs}"features":[`);
  await forEachComponent(regions, job, (index) => {
    out.text(index === 0 ? '\n' : ',\n');
    writeProperties(index);
    out.text(open);
    writePolygons(index + 1);
    out.text(close);
  });
  out.text('\n]}\n');
  out.flush();
};

export const COMPONENT_WRITERS: Readonly<Record<string, ComponentWriter>> = {
  '.csv': writeCsv,
  '.geojson': writeGeoJson,
};
