import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { type Bitmap, createBitmap, levelOf } from '../algorithms/core/bitmap.ts';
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
  readonly notify: Notify;
}

const SET_NAMES = { 'usc-sipi': 'USC-SIPI', bundled: 'Bundled pictures', images: 'Own images' } as const;

interface ImageSet {
  readonly id: keyof typeof SET_NAMES;
  readonly files: readonly ImageFile[];
}

/** An image's centred square, held at one bit a pixel between cases. */
interface StoredSquare {
  readonly name: string;
  readonly hash: string;
  readonly level: number;
  readonly bits: Uint8Array;
  readonly reading: Reading;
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

async function storeSquare({ path, name }: ImageFile, mask: MaskOptions): Promise<StoredSquare> {
  const { bitmap, ...reading } = await readBinaryImage(path, mask);
  const square = centredSquare(bitmap);
  const { pixels } = square;
  const bits = new Uint8Array(Math.ceil(pixels.length / 8));
  for (let index = 0; index < pixels.length; index++) bits[index >> 3] |= pixels[index] << (7 - (index & 7));
  return { name, hash: await withFile(path, sha256), level: levelOf(square), bits, reading };
}

function loadLevel(stored: StoredSquare, level: number): Bitmap {
  const square = createBitmap(1 << stored.level);
  unpackBits(stored.bits, 1, square.pixels);
  return level === stored.level ? square : reduceToLevel(square, level);
}

/** Lists the cases of a request. Each image that is too small for a level is mentioned once. */
function caseLister(squares: readonly StoredSquare[], notify: Notify): Dataset['images'] {
  const mentioned = new Set<StoredSquare>();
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

/** Real images, thresholded. Every kept file is decoded here, so that a bad one stops a run before it measures. */
export async function naturalDataset({ paths, limit, mask = {}, notify }: NaturalOptions): Promise<Dataset> {
  if (!(limit >= 1)) throw new InputError(`--max-images must be at least 1, or all, not ${limit}`);
  const { id, files } = paths?.length
    ? await givenSet(paths, formatMaskOptions(mask) !== '', notify)
    : await defaultSet(notify);
  const kept = spreadSubset(files, Math.floor(limit));
  const whole = kept.length === files.length;
  const count = `${whole ? '' : `${kept.length} of `}${counted(files.length, 'image')}`;
  if (!whole) notify(`Using ${count}, evenly spread; --max-images all uses every one`);
  const squares: StoredSquare[] = [];
  for (const file of kept) squares.push(await storeSquare(file, mask));
  for (const line of noticesOf(squares.map(({ name, reading }) => [name, reading]))) notify(line);
  const title = [SET_NAMES[id], count, formatMaskOptions(mask)].filter(Boolean).join(', ');
  return { id, title, images: caseLister(squares, notify) };
}
