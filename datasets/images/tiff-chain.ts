// Which of a TIFF's directories are pages. The others are overviews, which are skipped, and the pages' masks.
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

/** ImageJ may describe only the first image of a stack, and store the others straight after it. */
function imageJSlices(first: Directory): number {
  try {
    const description = first.data(TAG.description)?.toString('latin1') ?? '';
    const stored = (first.values(TAG.compression)[0] ?? UNCOMPRESSED) === UNCOMPRESSED;
    return stored && description.startsWith('ImageJ=') ? Number(/^images=(\d+)/m.exec(description)?.[1] ?? 1) : 1;
  } catch (error) {
    if (error instanceof InputError) return 1;
    throw error;
  }
}

export function choosePage(bytes: Bytes, options: MaskOptions): ChosenPage {
  const { page: wanted = 1 } = options;
  let [first, chosen, mask]: (Directory | undefined)[] = [];
  let [pages, damagedTail] = [0, false];
  try {
    for (const directory of directories(bytes)) {
      const [kind = 0] = directory.values(TAG.subfileType);
      if (kind & OVERVIEW) continue;
      if (kind & MASK) mask ??= pages === wanted ? directory : undefined;
      else if (++pages === wanted) chosen = directory;
      if (pages === 1) first ??= directory;
    }
  } catch (error) {
    if (!(error instanceof InputError && first && (chosen || imageJSlices(first) > 1))) throw error;
    damagedTail = true;
  }
  if (!first) throw unsupportedTiff('only a preview or a mask');
  pages = Math.max(pages, pages === 1 ? imageJSlices(first) : 0);
  assertPage(options, pages);
  return { page: chosen ? describePage(chosen) : describePage(first, wanted - 1), mask, pages, damagedTail };
}
