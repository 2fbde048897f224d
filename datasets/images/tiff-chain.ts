// Which of a TIFF's directories are pages. The others are overviews, which are skipped, and the pages' masks. One
// directory may also stand for all the slices of a stack or a volume.
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { assertPage, type MaskOptions } from './mask-options.ts';
import { UNCOMPRESSED } from './tiff-codecs.ts';
import { type Directory, readDirectory, TAG } from './tiff-directory.ts';
import { describePage, type TiffPage, unsupportedTiff } from './tiff-page.ts';

export interface ChosenPage {
  readonly page: TiffPage;
  readonly mask?: Directory;
  readonly pages: number;
  readonly damagedTail: boolean;
}

const [OVERVIEW, MASK] = [1, 4];

/** Directories may overlap, so a small file could otherwise hold any amount of work. */
const MOST_TAGS = 2 ** 22;

function* directories(bytes: Bytes): Generator<Directory> {
  const seen = new Set<number>();
  for (let directory = readDirectory(bytes), tags = 0; ; directory = readDirectory(bytes, directory.next)) {
    tags += directory.tagCount;
    if (seen.has(directory.next) || tags > MOST_TAGS) throw new InputError('damaged TIFF: its directories never end');
    yield directory;
    if (directory.next === 0) return;
    seen.add(directory.next);
  }
}

function isUncompressed(directory: Directory): boolean {
  return (directory.values(TAG.compression)[0] ?? UNCOMPRESSED) === UNCOMPRESSED;
}

/** tifffile gives the shape of the whole array, as JSON or in an older form. */
function tifffileSlices(directory: Directory, description: string): number {
  const [, shape] = /^(?:\{.*?"shape": *\[|shape=\()([\d, ]+)/s.exec(description) ?? [];
  if (!shape) return 1;
  const samples = (shape.match(/\d+/g) ?? []).reduce((product, side) => product * Number(side), 1);
  const sides = [TAG.width, TAG.height, TAG.samplesPerPixel].map((tag) => directory.values(tag)[0] ?? 1);
  return samples / (sides[0] * sides[1] * sides[2]);
}

/**
 * How many slices a directory stands for. A volume lists the strips of all. In a stack, the other slices follow the
 * first: MetaMorph counts them in a tag, and tifffile and ImageJ in a description. That description also opens a file
 * that has a directory for each slice, so it counts only if it says "truncated", or its directory is `alone`.
 */
function slicesOf(directory: Directory, alone: boolean): number {
  const [depth = 1] = directory.values(TAG.depth);
  if (depth > 1) return depth;
  try {
    const description = directory.data(TAG.description)?.toString('latin1') ?? '';
    const planes = directory.count(TAG.metaMorphPlanes);
    if (planes > 1 && alone) return planes;
    if (!(isUncompressed(directory) && (alone || /"truncated": *true/.test(description)))) return 1;
    const ofImageJ = description.startsWith('ImageJ=') ? /^images=(\d+)/m.exec(description)?.[1] : undefined;
    const slices = ofImageJ ? Number(ofImageJ) : tifffileSlices(directory, description);
    return Number.isSafeInteger(slices) && slices > 1 ? slices : 1;
  } catch (error) {
    if (error instanceof InputError) return 1;
    throw error;
  }
}

function describeSlice(directory: Directory, slice: number): TiffPage {
  const page = describePage(directory, slice);
  if (slice > 0 && page.depth === 1 && (page.tiled || !isUncompressed(directory))) {
    throw unsupportedTiff('a compressed or tiled stack in one directory, beyond its first page,');
  }
  return page;
}

export function choosePage(bytes: Bytes, options: MaskOptions): ChosenPage {
  const { page: wanted = 1 } = options;
  let [first, chosen, mask]: (Directory | undefined)[] = [];
  let [pages, images, slice, damagedTail] = [0, 0, wanted - 1, false];
  try {
    for (const directory of directories(bytes)) {
      const [kind = 0] = directory.values(TAG.subfileType);
      if (kind & OVERVIEW) continue;
      if (kind & MASK) {
        mask ??= pages === wanted ? directory : undefined;
        continue;
      }
      const slices = slicesOf(directory, false);
      if (pages < wanted && wanted <= pages + slices) [chosen, slice] = [directory, wanted - 1 - pages];
      first ??= directory;
      pages += slices;
      images++;
    }
  } catch (error) {
    if (!(error instanceof InputError && first && (chosen || (images === 1 && slicesOf(first, true) > 1)))) throw error;
    damagedTail = true;
  }
  if (!first) throw unsupportedTiff('only a preview or a mask');
  if (images === 1) pages = slicesOf(first, true);
  assertPage(options, pages);
  return { page: describeSlice(chosen ?? first, slice), mask, pages, damagedTail };
}
