import { createHash } from 'node:crypto';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { bitmapToText } from '../algorithms/core/bitmap.ts';
import type { DatasetImage } from './dataset.ts';
import { folderOf } from './images/files.testing.ts';
import { type NaturalDataset, naturalDataset } from './natural.ts';
import { cachedUscSipiFolder } from './usc-sipi/cache.ts';

const { LISTED } = vi.hoisted(() => ({ LISTED: 'P1 2 2 1100' }));

vi.mock('./usc-sipi/cache.ts', () => ({ cachedUscSipiFolder: vi.fn() }));
vi.mock('./usc-sipi/manifest.ts', async () => {
  const sha256 = (await import('node:crypto')).createHash('sha256').update(LISTED).digest('hex');
  return { USC_SIPI_MANIFEST: [{ file: 'misc/1.tiff', bytes: LISTED.length, sha256 }] };
});

const SMALL = 'P1 2 2 1000';
const WIDE = 'P1 6 4 011000 011000 000011 100000';

interface Opened extends NaturalDataset {
  readonly notices: string[];
  readonly names: string[];
  at(...levels: number[]): Promise<readonly DatasetImage[]>;
}

async function open(paths?: string[], limit = Number.POSITIVE_INFINITY, mask = {}, whole = false): Promise<Opened> {
  const notices: string[] = [];
  const dataset = await naturalDataset({ paths, limit, mask, whole, notify: (line) => notices.push(line) });
  const at: Opened['at'] = async (...levels) => dataset.images({ levels, seed: 1, preset: 'smoke' });
  return { ...dataset, notices, at, names: (await at(1)).map(({ name }) => name) };
}

describe('naturalDataset', () => {
  it('walks folders in a fixed order, past loops, and skips other files with one notice', async () => {
    const folder = folderOf({ 'b/x': SMALL, 'a/x': SMALL, Z: SMALL, é: SMALL, 'notes.png': 'text', 'b/empty': '' });
    symlinkSync(folder, join(folder, 'a/loop'), 'junction');
    symlinkSync(join(folder, 'gone'), join(folder, 'dangling'), 'junction');
    expect(await open([folder])).toMatchObject({
      id: 'images',
      title: 'Own images, 4 images',
      names: ['Z', 'a/x', 'b/x', 'é'],
      notices: [expect.stringMatching(/^Skipped 3 files.*notes\.png/)],
    });
  });

  it('keeps equal names from different arguments apart, and one file once', async () => {
    const folder = folderOf({ 'a/scans/x': SMALL, 'b/scans/x': SMALL, 'b/scans/y': SMALL });
    const paths = ['a/scans', 'b/scans', 'b/scans/y'].map((path) => join(folder, path));
    expect((await open(paths)).names).toEqual(['a/scans/x', 'b/scans/x', 'y']);
  });

  it('keeps an even spread up to the limit, and every file that is named', async () => {
    const folder = folderOf(Object.fromEntries([...'abcdefghi'].map((name) => [name, SMALL])));
    expect(await open([folder], 3)).toMatchObject({
      names: ['b', 'e', 'h'],
      title: 'Own images, 3 of 9 images',
      notices: [expect.stringContaining('--max-images all')],
    });
    expect((await open([folder, join(folder, 'a'), join(folder, 'i')], 1)).names).toEqual(['a', 'i']);
  });

  it('reads a file once, and serves the levels of its centred square', async () => {
    const folder = folderOf({ small: SMALL, wide: WIDE });
    const { at, notices } = await open([folder]);
    rmSync(folder, { recursive: true });
    await at(2);
    const images = await at(1, 2);
    const cases = await Promise.all(images.map(async (image) => [image.name, ...bitmapToText(await image.load())]));
    expect(cases).toEqual([
      ['small', '#.', '..'],
      ['wide', '#.', '..'],
      ['wide', '##..', '##..', '...#', '....'],
    ]);
    expect(images[2]).toMatchObject({ level: 2, hash: createHash('sha256').update(WIDE).digest('hex') });
    expect(notices).toEqual([expect.stringMatching(/never enlarged.*small \(up to level 1\)$/)]);
  });

  it('serves a whole image once, at the level of its padded square', async () => {
    const { at, notesOn } = await open([folderOf({ small: SMALL, wide: WIDE })], 9, {}, true);
    const [small, wide, ...others] = await at(1, 2, 3, 4);
    expect([small.level, wide.level, wide.size, others]).toEqual([1, 3, { width: 6, height: 4 }, []]);
    expect(bitmapToText(await wide.load())).toEqual(['.##...', '.##...', '....##', '#.....']);
    expect(notesOn([{ image: 'wide', level: 3 }])).toEqual([]);
  });

  it('says what the cases crop, reduce, blank and leave out, and names the cure', async () => {
    const line = `P1 8 8 ${'00010000'.repeat(8)}`;
    const { notesOn, notices } = await open([
      folderOf({ line, small: SMALL, white: `P1 4 4 ${'0'.repeat(16)}`, wide: WIDE }),
    ]);
    const cases = [
      ['line', 1],
      ['white', 2],
      ['wide', 1],
      ['wide', 2],
    ] as const;
    const notes = notesOn(cases.map(([image, level]) => ({ image, level })));
    expect(notes).toEqual(notices);
    expect(notes.filter((note) => note.includes('--whole')).map((note) => note.split(';')[0])).toEqual([
      expect.stringMatching(/^Cropped .*: wide \(67 % of its 6×4 pixels\)$/),
      'Reduced: line (from 8×8 to 2×2)',
      expect.stringMatching(/single colour.*: line \(at 2×2\)$/),
      expect.stringMatching(/^Left out.*: small \(2×2\)$/),
    ]);
  });

  it('sums up its notices, and reads every file by the mask options', async () => {
    const folder = folderOf(Object.fromEntries([...'abcde'].map((name) => [name, 'P2 2 2 255 0 1 0 0'])));
    expect((await open([folder])).notices).toEqual([expect.stringMatching(/5 images \(a, b, c and 2 more\).*nonzero/)]);
    const { at, notices, title } = await open([folder], 9, { foreground: 'nonzero' });
    expect(bitmapToText(await (await at(1))[4].load())).toEqual(['.#', '..']);
    expect({ notices, title }).toEqual({ notices: [], title: 'Own images, 5 images, --foreground nonzero' });
  });

  it('is USC-SIPI only if every file is in the manifest', async () => {
    const folder = folderOf({ renamed: LISTED, copy: LISTED });
    expect(await open([folder])).toMatchObject({ id: 'usc-sipi', names: ['misc/1.tiff'] });
    expect(await open([folder], 9, { foreground: 'light' })).toMatchObject({ id: 'images' });
    expect(await open([folder, folderOf({ other: SMALL })])).toMatchObject({ id: 'images' });
  });

  it('defaults to the cache, or else to the bundled pictures', async () => {
    const bundled = await open(undefined, 1);
    expect(bundled).toMatchObject({ id: 'bundled', notices: [expect.stringContaining('--max-images all')] });
    expect(await (await bundled.at(10))[0].load()).toMatchObject({ width: 1024 });
    vi.mocked(cachedUscSipiFolder).mockResolvedValueOnce(folderOf({ 'misc/1.tiff': LISTED, stray: SMALL }));
    const notices = [expect.stringContaining('cached')];
    expect(await open()).toMatchObject({ id: 'usc-sipi', names: ['misc/1.tiff'], notices });
  });

  it.each([
    ['missing', 'no such file or folder'],
    ['texts', 'holds no PNG'],
    ['texts/note', 'not a PNG'],
    ['damaged', 'cut short'],
  ])('stops at %s', async (path, cause) => {
    const folder = folderOf({ 'texts/note': 'text', 'damaged/good': SMALL, 'damaged/bad': 'P1 2 2 1' });
    const message = expect.stringContaining(cause);
    await expect(open([join(folder, path)])).rejects.toMatchObject({ name: 'InputError', message });
  });
});
