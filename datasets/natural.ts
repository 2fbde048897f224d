import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { type Bitmap, createBitmap, enclosingLevel } from '../algorithms/core/bitmap.ts';
import { coverageNotes, type MeasuredFile } from './coverage-notes.ts';
import type { Dataset, DatasetImage, DatasetRequest } from './dataset.ts';
import { type Bytes, unpackBits, withFile } from './images/bytes.ts';
import { compareNames, findImages, type ImageFile } from './images/find.ts';
import { counted, formatMaskOptions, type MaskOptions } from './images/mask-options.ts';
import { firstFew, noticesOf, type Reading } from './images/notices.ts';
import { readBinaryImage } from './images/read.ts';
import { InputError } from './input-error.ts';
import { centredSquare, reduceToLevel } from './levels.ts';
import { PACKAGE_ROOT } from './package-root.ts';
import { cachedUscSipiFolder } from './usc-sipi/cache.ts';
import { USC_SIPI_MANIFEST } from './usc-sipi/manifest.ts';

type Notify = (line: string) => void;

export interface NaturalOptions {
  /** Files and folders. Without any, the cached USC-SIPI set is used, or else the bundled pictures. */
  readonly paths?: readonly string[];
  /** The most images to keep, or Infinity. Files named one by one are kept even beyond it. */
  readonly limit: number;
  /** How to read the files of `paths`. */
  readonly mask?: MaskOptions;
  /** True to keep each image whole, at the one level of its padded square. */
  readonly whole?: boolean;
  readonly notify: Notify;
}

const SET_NAMES = { 'usc-sipi': 'USC-SIPI', bundled: 'Bundled pictures', images: 'Own images' } as const;

const DECODED_TOGETHER = 12;

interface ImageSet {
  readonly id: keyof typeof SET_NAMES;
  readonly files: readonly ImageFile[];
}

export interface NaturalDataset extends Dataset {
  /** Each file's own size, by its name. */
  readonly sizes: ReadonlyMap<string, { readonly width: number; readonly height: number }>;
  /** Notifies of what these cases crop, reduce or leave out, and returns that with every earlier notice. */
  notesOn(cases: readonly { readonly image: string; readonly level: number }[]): string[];
}

/** An image or its centred square, held at one bit a pixel between cases. Width and height are the file's. */
interface StoredImage extends Omit<MeasuredFile, 'levels' | 'load'> {
  readonly hash: string;
  readonly reading: Reading;
  unpack(): Bitmap;
}

function sha256(bytes: Bytes): string {
  const hash = createHash('sha256');
  const step = 1 << 20;
  for (let at = 0; at < bytes.size; at += step) hash.update(bytes.read(at, Math.min(step, bytes.size - at)));
  return hash.digest('hex');
}

/** The size comes first, so that a huge file is not read whole before its header is judged. */
function uscSipiName(bytes: Bytes): string | undefined {
  if (!USC_SIPI_MANIFEST.some((entry) => entry.bytes === bytes.size)) return undefined;
  const hash = sha256(bytes);
  return USC_SIPI_MANIFEST.find((entry) => entry.sha256 === hash)?.file;
}

/** The files under the manifest's names, copies counted once, if every one is a USC-SIPI image. */
async function asUscSipi(files: readonly ImageFile[]): Promise<ImageFile[] | undefined> {
  const byName = new Map<string, ImageFile>();
  for (const file of files) {
    const name = await withFile(file.path, uscSipiName);
    if (name === undefined) return undefined;
    if (!byName.get(name)?.explicit) byName.set(name, { ...file, name });
  }
  return [...byName.values()].sort((a, b) => compareNames(a.name, b.name));
}

async function givenSet(paths: readonly string[], masked: boolean, notify: Notify): Promise<ImageSet> {
  const { images, skipped } = await findImages(paths);
  if (skipped.length > 0) {
    const names = firstFew(skipped.map((path) => basename(path)));
    notify(`Skipped ${counted(skipped.length, 'file')} in no supported image format: ${names}`);
  }
  // Read in another way, they are no longer the images that the papers' numbers are about.
  const uscSipi = masked ? undefined : await asUscSipi(images);
  return uscSipi ? { id: 'usc-sipi', files: uscSipi } : { id: 'images', files: images };
}

async function defaultSet(notify: Notify): Promise<ImageSet> {
  const cache = await cachedUscSipiFolder();
  const { images } = await findImages([cache ?? join(PACKAGE_ROOT, 'datasets/bundled')]);
  if (cache === undefined) return { id: 'bundled', files: images };
  notify(`Using the USC-SIPI images cached in ${cache}`);
  const listed = new Set(USC_SIPI_MANIFEST.map(({ file }) => file));
  return { id: 'usc-sipi', files: images.filter(({ name }) => listed.has(name)) };
}

/** The named files, and what room they leave filled from the middles of equal stretches of the rest. */
function spreadSubset(files: readonly ImageFile[], limit: number): ImageFile[] {
  const optional = files.filter(({ explicit }) => !explicit);
  const room = Math.min(optional.length, Math.max(0, limit - (files.length - optional.length)));
  const picked = new Set(
    Array.from({ length: room }, (_, index) => optional[Math.floor(((2 * index + 1) * optional.length) / (2 * room))]),
  );
  return files.filter((file) => file.explicit || picked.has(file));
}

async function store({ path, name }: ImageFile, mask: MaskOptions, whole: boolean): Promise<StoredImage> {
  const { bitmap, ...reading } = await readBinaryImage(path, mask);
  const { width, height, pixels } = whole ? bitmap : centredSquare(bitmap);
  const bits = new Uint8Array(Math.ceil(pixels.length / 8));
  for (let index = 0; index < pixels.length; index++) bits[index >> 3] |= pixels[index] << (7 - (index & 7));
  return {
    name,
    hash: await withFile(path, sha256),
    width: bitmap.width,
    height: bitmap.height,
    hasBothColors: bitmap.pixels.includes(1 - bitmap.pixels[0]),
    level: enclosingLevel(width, height),
    reading,
    unpack: unpacker(bits, width, height),
  };
}

const unpacker = (bits: Uint8Array, width: number, height: number) => (): Bitmap => {
  const bitmap = createBitmap(width, height);
  unpackBits(bits, 1, bitmap.pixels);
  return bitmap;
};

const loadLevel = (stored: StoredImage, level: number): Bitmap =>
  level === stored.level ? stored.unpack() : reduceToLevel(stored.unpack(), level);

/** Lists the cases of a request. Each image that is too small for a level is mentioned once. */
function squareLister(squares: readonly StoredImage[], notify: Notify): Dataset['images'] {
  const mentioned = new Set<StoredImage>();
  return ({ levels }: DatasetRequest): DatasetImage[] => {
    const small = squares.filter((square) => square.level < Math.max(...levels) && !mentioned.has(square));
    for (const square of small) mentioned.add(square);
    if (small.length > 0) {
      const names = firstFew(small.map(({ name, level }) => `${name} (up to level ${level})`));
      notify(`Images are never enlarged, so higher levels are left out for ${names}`);
    }
    return levels.flatMap((level) =>
      squares
        .filter((square) => square.level >= level)
        .map((square) => ({ name: square.name, level, hash: square.hash, load: () => loadLevel(square, level) })),
    );
  };
}

const wholeLister =
  (images: readonly StoredImage[]): Dataset['images'] =>
  ({ levels }) =>
    images
      .filter(({ level }) => levels.includes(level))
      .map(({ name, level, hash, width, height, unpack }) => ({
        name,
        level,
        hash,
        size: { width, height },
        load: unpack,
      }));

/** Real images, thresholded. Every kept file is decoded here, so that a bad one stops a run before it measures. */
export async function naturalDataset(options: NaturalOptions): Promise<NaturalDataset> {
  const { paths, limit, mask = {}, whole = false } = options;
  if (!(limit >= 1)) throw new InputError(`--max-images must be at least 1, or all, not ${limit}`);
  const notes: string[] = [];
  const notify: Notify = (line) => {
    notes.push(line);
    options.notify(line);
  };
  const { id, files } = paths?.length
    ? await givenSet(paths, formatMaskOptions(mask) !== '', notify)
    : await defaultSet(notify);
  const kept = spreadSubset(files, Math.floor(limit));
  const count = `${kept.length === files.length ? '' : `${kept.length} of `}${counted(files.length, 'image')}`;
  if (kept.length < files.length) notify(`Using ${count}, evenly spread; --max-images all uses every one`);
  const stored: StoredImage[] = [];
  // The default images are known to be small. A user's file may fill the memory alone.
  const together = paths?.length ? 1 : DECODED_TOGETHER;
  for (let first = 0; first < kept.length; first += together) {
    stored.push(...(await Promise.all(kept.slice(first, first + together).map((file) => store(file, mask, whole)))));
  }
  for (const line of noticesOf(stored.map(({ name, reading }) => [name, reading]))) notify(line);
  return {
    id,
    title: [SET_NAMES[id], count, formatMaskOptions(mask)].filter(Boolean).join(', '),
    images: whole ? wholeLister(stored) : squareLister(stored, notify),
    sizes: new Map(stored.map(({ name, width, height }) => [name, { width, height }])),
    notesOn(cases): string[] {
      const measured = stored.map((image): MeasuredFile => {
        const levels = new Set(cases.flatMap((each) => (each.image === image.name ? each.level : [])));
        return { ...image, levels: [...levels].sort((a, b) => a - b), load: (level) => loadLevel(image, level) };
      });
      if (!whole) for (const note of coverageNotes(measured)) notify(note);
      return notes;
    },
  };
}
