import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it, vi } from 'vitest';
import { bitmapFromText } from '../../../algorithms/core/bitmap.ts';
import { bitmapOf, checkerboard } from '../../../algorithms/core/bitmaps.testing.ts';
import { oracleLabels } from '../../../experiments/oracles/components.ts';
import { scratch, startQuadbench } from '../../cli.testing.ts';
import { analyze, folderWith } from './analyze.testing.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { outputPlanner, writeNewFile } from './outputs.ts';

// Several bands, and more components than 16 bits hold.
const SPECKLED = bitmapOf(901, 603, (x, y) => (x + y) % 2 === 0 || x > 800);

describe('--labels', () => {
  const expected = Buffer.from(oracleLabels(SPECKLED).labels.buffer);

  it('writes a PNG with the label in RGB', async () => {
    const { cwd, rows } = await analyze(folderWith({ image: SPECKLED }), 'image', '--labels', 'labels.PNG');
    const rgb = await sharp(join(cwd, 'labels.PNG')).raw().toBuffer();
    const labels = Int32Array.from({ length: rgb.length / 3 }, (_, pixel) => rgb.readUIntBE(3 * pixel, 3));
    expect(rows[0].components).toBeGreaterThan(2 ** 17);
    expect(expected.equals(Buffer.from(labels.buffer))).toBe(true);
  });

  it('writes a 32-bit TIFF', async () => {
    const { cwd } = await analyze(folderWith({ image: SPECKLED }), 'image', '--labels', 'labels.tif');
    const image = sharp(join(cwd, 'labels.tif'));
    expect(await image.metadata()).toMatchObject({ width: 901, height: 603, channels: 1, depth: 'uint' });
    const values = await image.pipelineColourspace('b-w').toColourspace('b-w').raw({ depth: 'uint' }).toBuffer();
    expect(expected.equals(values)).toBe(true);
  });

  it.each([
    ['--labels', 'labels.tif', 3000],
    ['--components', 'outlines.geojson', 1000],
  ])('%s leaves no partial file after Ctrl-C', async (option, file, side) => {
    const cwd = folderWith({ image: checkerboard(side) });
    const { child, done } = startQuadbench(['analyze', 'image', option, file], { cwd });
    await vi.waitUntil(() => readdirSync(cwd).length > 1, { interval: 5, timeout: 20_000 });
    child.kill('SIGINT');
    await done;
    expect([child.signalCode, readdirSync(cwd)]).toEqual(['SIGINT', ['image']]);
  });

  it('refuses a PNG that would wrap around, and leaves no file', async () => {
    const folder = scratch();
    const image = { width: 8192, height: 4096, count: 2 ** 24, *rows() {} };
    const written = writeNewFile(join(folder, 'labels.png'), (file) => LABEL_WRITERS['.png'](file, image));
    await expect(written).rejects.toThrow('holds 16777215 labels, not 16777216; give --labels a .tif or .npy');
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('--plot', () => {
  const SHAPES = bitmapFromText(['####..#', '####...', '####...', '#####..']);

  async function plotOf(image: typeof SHAPES) {
    const { cwd, errors } = await analyze(folderWith({ image }), 'image', '--plot', 'plot.png');
    const { data, info } = await sharp(join(cwd, 'plot.png')).raw().toBuffer({ resolveWithObject: true });
    return {
      ...info,
      errors,
      at: (x: number, y: number) => data.toString('hex', 3 * (y * info.width + x)).slice(0, 6),
    };
  }

  it('gives a component one colour across its blocks', async () => {
    const { width, height, at } = await plotOf(SHAPES);
    const pixel = (x: number, y: number) => at(64 * x + 32, 64 * y + 32);
    expect([width, height]).toEqual([7 * 64, 4 * 64]);
    expect(pixel(4, 3)).toBe(pixel(0, 0));
    expect(pixel(5, 0)).toBe('ffffff');
    expect(new Set([pixel(0, 0), pixel(6, 0), pixel(5, 0)]).size).toBe(3);
  });

  it('draws a square for each block, and for each skeleton block', async () => {
    const { cwd, rows } = await analyze(folderWith({ image: SHAPES }), 'image', '--skeleton', '--plot', 'plot.svg');
    const svg = readFileSync(join(cwd, 'plot.svg'), 'utf8');
    const squares = (id: string) => new RegExp(`<g id="${id}".*?</g>`, 's').exec(svg)?.[0].match(/M[^z]+z/g);
    expect(squares('components')).toHaveLength(rows[0].blackLeaves);
    expect(squares('skeleton')).toEqual(['M0 0h4v4h-4z', 'M6 0h1v1h-1z', 'M4 3h1v1h-1z']);
  });

  it('averages a wide image with very many blocks into a bounded picture', async () => {
    const { width, height, at, errors } = await plotOf(bitmapOf(4096, 256, (x, y) => x < 2048 && (x + y) % 2 === 0));
    expect([width, height]).toEqual([2048, 128]);
    expect(at(100, 60)).not.toBe('ffffff');
    expect(at(1100, 60)).toBe('ffffff');
    expect(errors).toEqual(['notice: plot.png outlines only blocks of 16 pixels and up']);
  });
});

describe('output paths', () => {
  it('keep extensions only where those tell the images apart', () => {
    const pattern = join(scratch(), '{name}.svg');
    const names = (...files: string[]) =>
      outputPlanner(files)('--plot', pattern).map((path) => path.replace(/.*[\\/]/, ''));
    expect(names('in/a.png', 'in/$&.tif')).toEqual(['a.svg', '$&.svg']);
    expect(names('a.png', 'a.tif')).toEqual(['a.png.svg', 'a.tif.svg']);
  });

  it('are never an input, another output, a link or below a file', () => {
    const folder = folderWith({ 'a.png': checkerboard(2) });
    symlinkSync(join(folder, 'nowhere'), join(folder, 'link.png'));
    const plan = outputPlanner([join(folder, 'a.png')]);
    plan('--labels', join(folder, 'b.png'));
    expect(() => plan('--plot', join(folder, 'b.png'))).toThrow('an input or another output');
    expect(() => plan('--plot', join(folder, '{name}.png'))).toThrow('an input or another output');
    expect(() => plan('--plot', join(folder, 'link.png'))).toThrow('never overwritten');
    expect(() => plan('--plot', join(folder, 'a.png/x/y.png'))).toThrow('is not a folder');
  });

  it('leave alone a file that appeared after the check', async () => {
    const folder = folderWith({ 'late.svg': 'precious' });
    await expect(writeNewFile(join(folder, 'late.svg'), (file) => file.writeFile('new'))).rejects.toThrow('EEXIST');
    expect(readdirSync(folder)).toEqual(['late.svg']);
    expect(readFileSync(join(folder, 'late.svg'), 'utf8')).toBe('precious');
  });
});
