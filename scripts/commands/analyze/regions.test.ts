import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { type Bitmap, bitmapFromText } from '../../../algorithms/core/bitmap.ts';
import { anyBitmap, bitmapOf, checkerboard } from '../../../algorithms/core/bitmaps.testing.ts';
import { firstDifference } from '../../../algorithms/packed/images.testing.ts';
import { unsignedScale } from '../../../datasets/images/grey.ts';
import type { Field } from '../../../datasets/images/tiff-fields.ts';
import { type TiffShape, type TilePainter, writeTiffTiles } from '../../../datasets/images/tiff-writer.ts';
import { SHARED, sharedPath } from '../../../datasets/shared-files.testing.ts';
import { normalizeLabels, oracleLabels } from '../../../experiments/oracles/components.ts';
import {
  faultOfPolygon,
  oracleFillHoles,
  oracleRasterize,
  oracleRegions,
  oracleSieve,
  type Polygon,
} from '../../../experiments/oracles/regions.ts';
import { scratch } from '../../cli.testing.ts';
import { analyze, folderWith } from './analyze.testing.ts';

const text = (...path: string[]) => readFileSync(join(...path), 'utf8');
const npy = (...path: string[]) => new Int32Array(Uint8Array.from(readFileSync(join(...path))).buffer, 128);
const greys = (...path: string[]) =>
  sharp(join(...path))
    .toColourspace('b-w')
    .raw()
    .toBuffer();

interface Feature {
  properties: Record<string, number | null>;
  geometry: { type: string; coordinates: never };
}

/** Holds a GeoJSON file in pixels against a label image. */
function expectFeatures(features: Feature[], labels: Int32Array, { width, height }: Bitmap, connectivity: 4 | 8) {
  const count = labels.reduce((most, label) => Math.max(most, label), 0);
  const rows = features.map(({ properties: { label, value, ...row } }) => [label, ...Object.values(row)]);
  const expected = oracleRegions(labels, width, count, connectivity).map((row, at) => [at + 1, ...row]);
  expect(rows.length).toBe(count);
  expect(
    rows.filter((row, at) => row.some((cell, column) => !(Math.abs(Number(cell) - expected[at][column]) < 6e-7))),
  ).toEqual([]);
  const outlines = features.map(({ geometry }): Polygon[] =>
    geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates,
  );
  expect(outlines.flat().map(faultOfPolygon).filter(Boolean)).toEqual([]);
  expect(firstDifference(oracleRasterize(outlines, width, height), labels)).toBe(-1);
}

async function writeTiff(path: string, shape: Omit<TiffShape, 'scale'>, paint: TilePainter) {
  const file = await open(path, 'w');
  await writeTiffTiles(file, { ...shape, scale: unsignedScale(8) }, paint);
  await file.close();
}

const IMAGES = [
  bitmapFromText(['.']),
  bitmapFromText(['##...', '#.#..', '###.#']),
  bitmapOf(600, 300, (x, y) => x < 520 && (x !== 300 || y !== 280)),
  ...fc.sample(anyBitmap(75, 130), 6),
];
const NAMES = IMAGES.map((_, at) => `${at}`);

describe.concurrent.each([4, 8] as const)('at connectivity %i', (connectivity) => {
  const OUTPUTS = ['--components', '{name}.geojson', '--labels', '{name}.npy', '--connectivity', `${connectivity}`];

  it.each([
    ['--mask {name}.tif', (image: Bitmap) => oracleSieve(image, 0, connectivity)],
    [
      `--min-area 3 --fill-holes --mask {name}.png --method ${connectivity === 4 ? 'tlhqt' : 'packed'}`,
      (image: Bitmap) => oracleFillHoles(oracleSieve(image, 3, connectivity), connectivity),
    ],
  ])('all figures and files of %s describe the cleaned pixels', async (options, clean) => {
    const cwd = folderWith(Object.fromEntries(IMAGES.entries()));
    const { rows, status } = await analyze(cwd, ...NAMES, ...OUTPUTS, ...options.split(' '));
    expect(status).toBe(0);
    for (const [at, image] of IMAGES.map(clean).entries()) {
      const { labels, count } = oracleLabels(image, connectivity);
      expect(rows[at]).toMatchObject({ components: count, area: image.pixels.filter(Boolean).length });
      expect(firstDifference(npy(cwd, `${at}.npy`), labels)).toBe(-1);
      const isPng = options.includes('.png');
      const mask = await greys(cwd, `${at}.${isPng ? 'png' : 'tif'}`);
      expect(firstDifference(mask, isPng ? image.pixels.map((pixel) => 255 * pixel) : image.pixels)).toBe(-1);
      expectFeatures(JSON.parse(text(cwd, `${at}.geojson`)).features, labels, image, connectivity);
    }
  });

  it.each([0, 3])('--separate with --min-area %i is each value’s own mask, cleaned and labeled', async (minArea) => {
    const classes = fc.sample(fc.tuple(anyBitmap(45, 37), anyBitmap(45, 37)), 8).map(([low, high]) => ({
      ...low,
      pixels: low.pixels.map((pixel, at) => (pixel ? 1 : 0) + (high.pixels[at] ? 2 : 0)),
    }));
    const cwd = scratch();
    for (const [at, { pixels }] of classes.entries())
      writeFileSync(join(cwd, `${at}`), `P2 45 37 255 ${pixels.join(' ')}`);
    const options = ['--separate', '--min-area', `${minArea}`, '--mask', '{name}.tif'];
    const { rows } = await analyze(cwd, ...Object.keys(classes), ...OUTPUTS, ...options);
    for (const [at, image] of classes.entries()) {
      const byValue = [1, 2, 3].map((value) => {
        const alone = { ...image, pixels: image.pixels.map((pixel) => (pixel === value ? 1 : 0)) };
        return oracleLabels(oracleSieve(alone, minArea, connectivity), connectivity).labels;
      });
      const own = Int32Array.from(image.pixels, (value, pixel) => value && byValue[value - 1][pixel]);
      const labels = normalizeLabels(own.map((label, pixel) => label && 4 * label + image.pixels[pixel]));
      const features: Feature[] = JSON.parse(text(cwd, `${at}.geojson`)).features;
      const sum = (column: string) => features.reduce((total, { properties }) => total + Number(properties[column]), 0);
      const cleaned = image.pixels.map((value, pixel) => labels[pixel] && value);
      expect(firstDifference(npy(cwd, `${at}.npy`), labels)).toBe(-1);
      expect(firstDifference(await greys(cwd, `${at}.tif`), cleaned)).toBe(-1);
      expect(
        firstDifference(
          labels.map((label) => label && Number(features[label - 1].properties.value)),
          cleaned,
        ),
      ).toBe(-1);
      expectFeatures(features, labels, image, connectivity);
      expect(rows[at]).toMatchObject({
        area: sum('area'),
        perimeter: sum('perimeter'),
        euler: features.length - sum('holes'),
      });
    }
  });
});

describe.concurrent('the georeference', () => {
  const keys = (epsg: number): Field => ({
    tag: 34735,
    type: 'short',
    values: [1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, epsg],
  });
  const doubles = (tag: number, ...values: number[]): Field => ({ tag, type: 'double', values });
  const NORTH_UP = [doubles(33550, 0.1, 20, 0), doubles(33922, 0, 0, 0, 0.2, 5000, 0)];

  /** Its one black pixel is in column 1 of row 0. */
  async function placedBy(...fields: Field[]) {
    const cwd = scratch();
    await writeTiff(
      join(cwd, 'in.tif'),
      { width: 3, height: 2, georeference: { fields } },
      (_x, _y, tile) => void tile.set([0, 7]),
    );
    return (file: string, options: string) => analyze(cwd, file, '--foreground', 'nonzero', ...options.split(' '));
  }

  it('places outlines and centroids, and lives on in each TIFF', async () => {
    const run = await placedBy(...NORTH_UP, keys(32633));
    const { cwd, errors } = await run('in.tif', '--components out.geojson --mask mask.tif --labels labels.tif');
    const { crs, features } = JSON.parse(text(cwd, 'out.geojson'));
    expect([errors, crs.properties.name]).toEqual([[], 'urn:ogc:def:crs:EPSG::32633']);
    expect(features[0].geometry.coordinates[0].join(' ')).toBe('0.3,5000 0.3,4980 0.4,4980 0.4,5000 0.3,5000');
    await run('mask.tif', 'labels.tif --components {name}.csv');
    const table =
      'label,value,area,left,top,width,height,centroid_x,centroid_y,perimeter,holes,x,y\n1,,1,1,0,1,1,1.0,0.0,4,0,0.35,4990\n';
    expect([text(cwd, 'mask.csv'), text(cwd, 'labels.csv')]).toEqual([table, table]);
  });

  it('may be turned, and what a file cannot hold gets a notice', async () => {
    const run = await placedBy(doubles(34264, 3, -4, 0, 10, 4, 3, 0, 20, 0, 0, 0, 0, 0, 0, 0, 1), keys(32767));
    const { cwd, errors } = await run('in.tif', '--components out.geojson --labels out.png');
    const { crs, features } = JSON.parse(text(cwd, 'out.geojson'));
    expect([crs, features[0].geometry.coordinates[0].join(' ')]).toEqual([undefined, '13,24 16,28 12,31 9,27 13,24']);
    expect(errors).toEqual([
      expect.stringContaining('out.png cannot hold the georeference'),
      expect.stringContaining('out.geojson names no coordinate system'),
    ]);
  });
});

describe.concurrent('a large TIFF', () => {
  it('is measured, cleaned and written beyond the limit of a bitmap', async () => {
    const cwd = scratch();
    const shape = { width: 70_000, height: 1000 };
    await writeTiff(join(cwd, 'wide.tif'), shape, (left, top, tile) =>
      top === 256 ? 1 : top === 768 && left === 69_888 ? void tile.set([1]) : 0,
    );
    const run = (options: string) => analyze(cwd, '--foreground', 'nonzero', ...options.split(' '));
    const { rows } = await run('wide.tif --min-area 2 --mask mask.tif --components out.csv');
    expect(text(cwd, 'out.csv').split('\n').slice(1)).toEqual([
      '1,,17920000,0,256,70000,256,34999.5,383.5,140512,0',
      '',
    ]);
    expect((await run('mask.tif')).rows).toEqual([{ ...rows[0], file: 'mask.tif' }]);
    expect((await run('wide.tif --method lhqt')).errors).toEqual([
      'error: wide.tif: the method lhqt takes up to 16384 pixels a side, not 70000×1000; use --method packed',
    ]);
  });

  it('is refused while it is read, if its detail passes --memory', async () => {
    const cwd = scratch();
    await writeTiff(
      join(cwd, 'noise.tif'),
      { width: 2048, height: 2048 },
      (_x, _y, tile) => tile.set(checkerboard(256).pixels) as undefined,
    );
    expect(await analyze(cwd, 'noise.tif', '--memory', '4', '--labels', 'out.tif')).toMatchObject({
      status: 2,
      errors: [
        expect.stringMatching(/^error: noise.tif: this much detail may need 5 MB for the first 4\d\d of its 2048 rows/),
      ],
    });
    expect(readdirSync(cwd)).toEqual(['noise.tif']);
  });
});

it.concurrent.each([
  ['--memory 2 --min-area 2', /--min-area may need \d+ MB/],
  ['--memory 1.3 --fill-holes', /--fill-holes may need \d+ MB/],
  ['--memory 2 --separate --values 10', /--separate may need \d+ MB/],
  ['--memory 5 --components out.csv', /a table of 131072 components may need \d+ MB .* raise --min-area or --memory/],
  ['--memory 12 --components out.geojson', /outlines of 524288 points may need \d+ MB/],
  ['--separate --fill-holes', /--separate contradicts --fill-holes/],
  ['--separate --method lhqt', /leave out --method lhqt/],
  ['--separate --mask out.png', /give it a .tif file/],
  ['--min-area 1.5', /--min-area takes a whole number/],
  ['--components out.shp', /ends in .csv, .geojson/],
  ['--mask out.tif --labels out.tif', /an input or another output/],
])('%s is refused in one line, and leaves no file', async (options, reason) => {
  const cwd = folderWith({ image: checkerboard(512) });
  const result = await analyze(cwd, 'image', ...options.split(' '));
  expect(result).toMatchObject({ status: 2, errors: [expect.stringMatching(reason)] });
  expect(readdirSync(cwd)).toEqual(['image']);
});

describe.skipIf(!SHARED)('the shared regions', () => {
  const cases: Record<string, string>[] = SHARED
    ? parse(text(sharedPath('regions', 'expected.csv')), { columns: true })
    : [];

  it.concurrent.each(cases)('$file $options', async ({ file, options, table, holes, ...figures }) => {
    const cwd = scratch();
    const { rows, status } = await analyze(
      cwd,
      sharedPath('regions', file),
      ...options.split(' '),
      '--components',
      'out.csv',
    );
    const written = text(cwd, 'out.csv');
    const cells: Record<string, number>[] = parse(written, { columns: true, cast: true });
    const sum = (column: string) => cells.reduce((total, row) => total + row[column], 0);
    const given = Object.entries({ ...figures, holes }).filter(([, value]) => value !== '');
    const expected = Object.fromEntries(given.map(([name, value]) => [name, Number(value)]));
    expect(status).toBe(0);
    expect({ ...rows[0], holes: rows[0].components - rows[0].euler }).toMatchObject(expected);
    expect({
      components: cells.length,
      area: sum('area'),
      perimeter: sum('perimeter'),
      holes: sum('holes'),
    }).toMatchObject(expected);
    if (table) expect(written.replace(/^((?:[^,\n]*,){10}[^,\n]*).*/gm, '$1')).toBe(text(sharedPath('regions', table)));
  });

  it
    .skipIf(spawnSync('gdal_rasterize', ['--version']).status !== 0)
    .concurrent.each(['islands.tif --foreground nonzero', 'land-cover.tif --separate --connectivity 8'])(
    'GEOS finds the outlines of %s valid, and GDAL draws the labels from them',
    async (call) => {
      const [cwd, [file, ...options]] = [scratch(), call.split(' ')];
      const outputs = ['--components', 'out.geojson', '--labels', 'labels.tif'];
      const { rows } = await analyze(cwd, sharedPath('regions', file), ...options, ...outputs);
      const gdal = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: 'utf8' });
      const query = 'select sum(ST_IsValid(geometry)) as valid from out';
      expect(gdal('ogrinfo', '-dialect', 'sqlite', '-sql', query, 'out.geojson')).toContain(
        `= ${rows[0].components}\n`,
      );
      gdal('gdal_create', '-if', 'labels.tif', '-burn', '0', 'drawn.tif');
      gdal('gdal_rasterize', '-a', 'label', 'out.geojson', 'drawn.tif');
      const [drawn, labels] = ['drawn.tif', 'labels.tif'].map((name) =>
        gdal('gdal_translate', '-q', '-of', 'XYZ', name, '/vsistdout/'),
      );
      expect(drawn === labels && labels.includes(` ${rows[0].components}\n`)).toBe(true);
    },
  );
});
