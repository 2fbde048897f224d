import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { type Bitmap, bitmapFromText, padToSquare } from '../../../algorithms/core/bitmap.ts';
import { anyBitmap, bitmapOf, checkerboard } from '../../../algorithms/core/bitmaps.testing.ts';
import { buildPointerTree } from '../../../algorithms/pointer/tree.ts';
import { quadtreeSkeleton } from '../../../algorithms/qmat/index.ts';
import { expectedRows, SHARED, sharedPath } from '../../../datasets/shared-files.testing.ts';
import { BlockOracle } from '../../../experiments/oracles/blocks.ts';
import { oracleGeometry, oracleLabels } from '../../../experiments/oracles/components.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { analyze, folderWith, METHOD_IDS, pgmOf } from './analyze.testing.ts';
import { PACKED } from './methods.ts';
import { PAPER_METHODS } from './paper-methods.ts';

const RING = bitmapFromText(['###..', '#.#..', '###..', '...#.']);
const SIZES = [
  [1, 1],
  [1, 70],
  [67, 3],
  [64, 64],
  [75, 130],
];
const IMAGES = [
  RING,
  bitmapOf(8, 8, () => true),
  ...SIZES.flatMap(([width, height]) => fc.sample(anyBitmap(width, height), 3)),
];
const NAMES = IMAGES.map((_, index) => `${index}.pgm`);

const expectedFigures = (bitmap: Bitmap, connectivity: 4 | 8) => ({
  width: bitmap.width,
  height: bitmap.height,
  area: bitmap.pixels.filter(Boolean).length,
  ...new BlockOracle(padToSquare(bitmap)).leafCounts(),
  components: oracleLabels(bitmap, connectivity).count,
  ...oracleGeometry(bitmap, connectivity),
  skeletonBlocks: quadtreeSkeleton(buildPointerTree(padToSquare(bitmap))).length,
});

const METHOD_CASES = [...METHOD_IDS.map((method) => [method, 4] as const), ['packed', 8] as const];

describe('quadbench analyze', () => {
  it.concurrent.each(METHOD_CASES)(
    '%s at connectivity %i equals the oracles on any shape',
    async (method, connectivity) => {
      const cwd = folderWith(Object.fromEntries(NAMES.map((name, index) => [name, IMAGES[index]])));
      const options = ['--method', method, '--connectivity', `${connectivity}`, '--skeleton', '--labels', '{name}.npy'];
      const { rows, status, stderr } = await analyze(cwd, ...NAMES, ...options);
      expect({ status, stderr: stderr.replace(/^notice: .* only one value .*\n/gm, '') }).toEqual({
        status: 0,
        stderr: '',
      });
      expect(rows).toMatchObject(IMAGES.map((image) => expectedFigures(image, connectivity)));
      IMAGES.forEach((image, index) => {
        const labels = new Int32Array(Uint8Array.from(readFileSync(join(cwd, `${index}.npy`))).buffer, 128);
        expect(labels.join()).toBe(oracleLabels(image, connectivity).labels.join());
      });
    },
  );

  it('prints the contract’s JSON line, or a table', async () => {
    const cwd = folderWith({ ring: RING });
    expect((await analyze(cwd, 'ring')).stdout).toBe(
      '{"file":"ring","width":5,"height":4,"threshold":10,"area":9,' +
        '"blackLeaves":9,"whiteLeaves":10,"components":2,"perimeter":20,"euler":1,"foreground":"dark"}\n',
    );
    expect((await quadbench(['analyze', 'ring'], { cwd })).stdout.split('\n')).toEqual([
      'file  width  height  threshold  area  black leaves  white leaves  components  perimeter  euler  foreground',
      'ring      5       4         10     9             9            10           2         20      1        dark',
      '',
    ]);
  });

  it('takes a threshold and a light foreground', async () => {
    const cwd = folderWith({ ramp: 'P2 4 1 255 0 50 100 150\n' });
    const { rows } = await analyze(cwd, 'ramp', '--threshold', '0', '--foreground', 'light');
    expect(rows).toMatchObject([{ threshold: 0, area: 3 }]);
  });

  it('says what it took as foreground, and sums up the notices of a folder', async () => {
    const cwd = folderWith({ a: 'P2 3 1 255 0 1 0', b: 'P2 3 1 255 1 1 0', c: RING });
    const { errors } = await analyze(cwd, '.');
    expect(errors).toEqual([expect.stringMatching(/^notice: each of 2 images \(a, b\).* dark .*--foreground nonzero/)]);
    expect(await analyze(cwd, 'a', '--values', '3-9,-2--1,1,4', '--nodata', '0', '--band', '1')).toMatchObject({
      rows: [{ threshold: null, area: 1, foreground: 'values -2--1,1,3-9', band: 1, nodataPixels: 2 }],
      errors: [],
    });
  });

  it('reports each bad file in one line and finishes the others', async () => {
    const cwd = folderWith({ a: RING, bad: 'words', b: RING });
    mkdirSync(join(cwd, 'empty'));
    const { status, rows, errors } = await analyze(cwd, 'empty', 'a', 'bad', 'absent', 'b');
    expect(status).toBe(2);
    expect(rows.map(({ file }) => file)).toEqual(['a', 'b']);
    expect(errors.map((line) => line.split(': ', 2).join(' '))).toEqual(['error empty', 'error bad', 'error absent']);
  });

  it('without sharp’s binary, loses only the files and plots that need it', async () => {
    const cwd = folderWith({ a: RING, b: RING });
    await sharp({ create: { width: 2, height: 2, channels: 3, background: 'red' } }).toFile(join(cwd, 'red.png'));
    const args = ['analyze', '--json', 'a', 'red.png', 'b', '--plot', 'out/{name}.png'];
    const { status, stdout, stderr } = await quadbench(args, { cwd, env: { NODE_OPTIONS: '--no-addons' } });
    expect([status, stdout.match(/(?<="file":")\w+/g)]).toEqual([2, ['a', 'b']]);
    expect(stderr.trim().split('\n')).toEqual(Array(3).fill(expect.stringMatching(/^error: .* the package sharp/)));
  });

  it('has the methods that its messages name', () => {
    expect([PACKED, ...PAPER_METHODS].map(({ id }) => id)).toEqual(METHOD_IDS);
  });

  it('takes a folder, and keeps equal names apart in its outputs', async () => {
    const cwd = scratch();
    for (const part of ['x', 'y']) {
      mkdirSync(join(cwd, 'in', part), { recursive: true });
      writeFileSync(join(cwd, 'in', part, 'scan.pgm'), pgmOf(RING));
      writeFileSync(join(cwd, 'in', part, 'notes.txt'), 'words');
    }
    const { status, errors } = await analyze(cwd, 'in', '--plot', 'out/{name}.svg');
    expect({ status, errors }).toEqual({ status: 0, errors: [expect.stringMatching(/^notice: skipped.*and 1 more/)] });
    expect(readdirSync(join(cwd, 'out'), { recursive: true }).sort()).toEqual(['x', 'x/scan.svg', 'y', 'y/scan.svg']);
  });

  it.each([
    [['--method', 'tlhqt'], /big: the method tlhqt may need \d+ MB .* limit is 3 MB; use --method packed/],
    [['--skeleton'], /big: --skeleton may need \d+ MB/],
  ])('refuses %j only for the image that would not fit', async (options, reason) => {
    const cwd = folderWith({ big: checkerboard(512), small: RING });
    expect(await analyze(cwd, 'big', 'small', '--memory', '3', ...options)).toMatchObject({
      status: 2,
      rows: [{ file: 'small' }],
      errors: [expect.stringMatching(reason)],
    });
  });

  it.concurrent.each([
    ['--method quick', `the methods are ${METHOD_IDS.join(', ')}`],
    ['--method linear --connectivity 8', 'linear has no 8-connectivity; use --method packed'],
    ['--connectivity 6', 'takes 4 or 8'],
    ['--threshold half', 'takes a number'],
    ['--values 3-1', 'lowest first'],
    ['--values 1 --threshold 3', '--values contradicts --threshold'],
    ['--values 1 --foreground dark', '--values contradicts --foreground dark'],
    ['--values 1,3 --nodata 3', 'contradicts --nodata 3'],
    ['--foreground nonzero --threshold 3', 'contradicts --threshold'],
    ['--foreground opaque --band 1', 'contradicts --band'],
    ['--foreground opaque', 'ring: --foreground opaque needs transparency, but the file has 1 band'],
    ['--band 2', 'ring: there is no --band 2: the file has 1 band'],
    ['--page 2', 'ring: there is no --page 2: the file has 1 page'],
    ['--page 0', 'from 1'],
    ['--labels out.jpg', 'ends in .png, .tif, .tiff, .npy'],
    ['--plot old.png', 'never overwritten'],
    ['old.png --plot out.png', 'needs {name}'],
  ])('refuses %s before any work', async (options, reason) => {
    const cwd = folderWith({ ring: RING, 'old.png': 'precious' });
    const result = await analyze(cwd, 'ring', ...options.split(' '));
    expect(result).toMatchObject({ status: 2, stdout: '', errors: [expect.stringContaining(reason)] });
    expect(readdirSync(cwd)).toEqual(['old.png', 'ring']);
    expect(readFileSync(join(cwd, 'old.png'), 'utf8')).toBe('precious');
  });
});

describe.skipIf(!SHARED)('quadbench analyze on the shared files', () => {
  const figuresOf = (row: Record<string, number>, connectivity: number) => ({
    file: row.file,
    area: row.area,
    blackLeaves: row.black_leaves,
    whiteLeaves: row.white_leaves,
    components: row[`components_${connectivity}`],
    perimeter: row.perimeter,
    euler: row[`euler_${connectivity}`],
  });

  it.each(METHOD_CASES)('%s at connectivity %i gives inputs/expected.csv', async (method, connectivity) => {
    const expected = expectedRows('inputs');
    const options = ['--method', method, '--connectivity', `${connectivity}`];
    const { rows, status } = await analyze(sharedPath('inputs'), ...expected.map(({ file }) => file), ...options);
    expect(status).toBe(0);
    expect(rows).toMatchObject(
      expected.map((row) => ({ ...figuresOf(row, connectivity), width: row.width, height: row.height })),
    );
  });

  it.concurrent.each(SHARED ? expectedRows('masks') : [])(
    'gives masks/expected.csv for $file $options',
    async (row) => {
      const options = row.options.split(' ').filter(Boolean);
      const { rows, stderr, status } = await analyze(sharedPath('masks'), row.file, ...options);
      expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining(row.notice) });
      if (row.area !== '') expect(rows).toMatchObject([figuresOf(row, 4)]);
    },
  );

  it('gives usc-sipi/expected.csv', async () => {
    const expected = expectedRows('usc-sipi').filter(({ level }) => level === 10);
    const { rows, stderr } = await analyze(sharedPath('usc-sipi'), ...expected.map(({ file }) => file));
    expect(stderr).toBe('');
    expect(rows).toMatchObject(expected.map((row) => ({ ...figuresOf(row, 4), threshold: row.threshold })));
  });

  it('refuses each bad file in one line that names it', async () => {
    const files = readdirSync(sharedPath('inputs', 'bad'));
    expect(await analyze(sharedPath('inputs', 'bad'), ...files)).toMatchObject({
      status: 2,
      stdout: '',
      errors: files.map((file) => expect.stringMatching(new RegExp(`^error: ${file}: \\w`))),
    });
  });
});
