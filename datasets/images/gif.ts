// GIF. sharp is not used: it paints missing and uncovered pixels black without a word, and shrinks
// canvases of some sizes to their first frame.
import { InputError } from '../input-error.ts';
import { type Bytes, Cursor, END_OF_FILE } from './bytes.ts';
import { Canvas, type Frame } from './canvas.ts';
import { assertSize, type Layout, unsignedScale } from './grey.ts';
import { expandLzw } from './lzw.ts';
import { assertPage, type MaskOptions, picksStoredValues } from './mask-options.ts';
import { missingColor } from './palette.ts';
import { type DecodedImage, type Raster, RasterWriter, type Source } from './raster.ts';

const [EXTENSION, FRAME, TRAILER, GRAPHIC_CONTROL] = [0x21, 0x2c, 0x3b, 0xf9];
const [HAS_PALETTE, INTERLACED] = [0x80, 0x40];
const SIGNATURE_LENGTH = 6;
const OPAQUE = 255;
const DISPOSALS: Readonly<Record<number, Frame['disposal']>> = { 2: 'clear', 3: 'restore' };

/** The first row and the step of each pass. */
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

type Colors = readonly (readonly number[])[];

interface Control {
  readonly transparent?: number;
  readonly disposal: Frame['disposal'];
}

interface GifFrame extends Frame, Control {
  readonly interlaced: boolean;
  readonly colors: Colors;
  /** Where its pixels start in the file. */
  readonly offset: number;
}

function nextWord(cursor: Cursor): number {
  return cursor.next() + 256 * cursor.next();
}

function readPalette(cursor: Cursor, flags: number): Colors | undefined {
  if (!(flags & HAS_PALETTE)) return undefined;
  return Array.from({ length: 2 << (flags & 7) }, () => [cursor.next(), cursor.next(), cursor.next(), OPAQUE]);
}

/** Joins a chain of blocks, each led by its length. */
function readBlocks(cursor: Cursor): Uint8Array {
  let joined = Buffer.alloc(256);
  let filled = 0;
  for (let length = cursor.next(); length > 0; length = cursor.next()) {
    if (filled + length > joined.length) joined = Buffer.concat([joined], 2 * joined.length);
    for (let left = length; left > 0; left--) joined[filled++] = cursor.next();
  }
  return joined.subarray(0, filled);
}

function readExtensions(cursor: Cursor): Control {
  let control: Control = { disposal: 'keep' };
  while (cursor.peek() === EXTENSION) {
    cursor.next();
    const label = cursor.next();
    const [flags, , , transparent] = readBlocks(cursor);
    if (label !== GRAPHIC_CONTROL) continue;
    control = { transparent: flags & 1 ? transparent : undefined, disposal: DISPOSALS[(flags >> 2) & 7] ?? 'keep' };
  }
  return control;
}

/** Leaves the cursor after the frame. */
function readFrame(cursor: Cursor, control: Control, sharedColors: Colors): GifFrame {
  if (cursor.next() !== FRAME) throw new InputError(`damaged GIF: no frame starts at byte ${cursor.offset - 1}`);
  const [left, top, width, height] = Array.from({ length: 4 }, () => nextWord(cursor));
  assertSize(width, height);
  const flags = cursor.next();
  const colors = readPalette(cursor, flags) ?? sharedColors;
  const { offset } = cursor;
  cursor.next();
  for (let length = cursor.next(); length > 0; length = cursor.next()) cursor.skip(length);
  return { ...control, left, top, width, height, interlaced: (flags & INTERLACED) !== 0, colors, offset };
}

/** The frames up to the wanted one, and how many there are. Damage further on counts as a last frame. */
function readFrames(cursor: Cursor, sharedColors: Colors, wanted: number): { frames: GifFrame[]; pages: number } {
  const frames: GifFrame[] = [];
  for (let pages = 0; ; pages++) {
    try {
      const control = readExtensions(cursor);
      if (pages > 0 && (cursor.peek() === TRAILER || cursor.peek() === END_OF_FILE)) return { frames, pages };
      const frame = readFrame(cursor, control, sharedColors);
      if (pages < wanted) frames.push(frame);
    } catch (error) {
      if (pages < wanted || !(error instanceof InputError)) throw error;
      return { frames, pages: pages + 1 };
    }
  }
}

/** The frame's rows of indexes, from the top. */
function readRows(bytes: Bytes, { width, height, interlaced, offset }: GifFrame): Uint8Array[] {
  const cursor = new Cursor(bytes, offset);
  const rootBits = cursor.next();
  if (rootBits < 2 || rootBits > 8) throw new InputError(`damaged GIF: it claims ${rootBits} bits a pixel`);
  const indexes = expandLzw(readBlocks(cursor), width * height, { rootBits, tiff6: false });
  if (indexes.length < width * height) throw new InputError('damaged GIF: a frame holds too few pixels');
  const rows = new Array<Uint8Array>(height);
  let at = 0;
  for (const [first, step] of interlaced ? INTERLACED_PASSES : [[0, 1]]) {
    for (let y = first; y < height; y += step, at += width) rows[y] = indexes.subarray(at, at + width);
  }
  return rows;
}

type Size = Pick<Source, 'width' | 'height' | 'scale'>;

function decodeWhole(bytes: Bytes, size: Size, frame: GifFrame, options: MaskOptions): Raster {
  const rows = readRows(bytes, frame);
  const colors = [...frame.colors];
  if (frame.transparent !== undefined) colors[frame.transparent] = [0, 0, 0, 0];
  const palette = { colors, white: OPAQUE };
  const writer = new RasterWriter({ ...size, layout: { color: 'grey', channels: 1 }, palette }, options);
  for (const [y, row] of rows.entries()) writer.write(y, row);
  return writer.finish();
}

/** Frames with palettes of their own have only their colours in common. */
function decodeOnCanvas(bytes: Bytes, size: Size, frames: readonly GifFrame[], options: MaskOptions): Raster {
  const [{ colors }] = frames;
  const indexed = picksStoredValues(options) || frames.every((frame) => `${frame.colors}` === `${colors}`);
  const layout: Layout = { color: indexed ? 'grey' : 'rgb', alpha: 'straight', channels: indexed ? 2 : 4 };
  const canvas = new Canvas({ ...size, layout, palette: indexed ? { colors, white: OPAQUE } : undefined });
  for (const frame of frames) {
    const rows = readRows(bytes, frame);
    const pixels = frame.colors.map((color, index) => (indexed ? [index, OPAQUE] : color));
    const row = new Uint8Array(frame.width * layout.channels);
    canvas.draw(frame, (y) => {
      row.fill(0);
      rows[y].forEach((index, x) => {
        if (index === frame.transparent) return;
        if (index >= pixels.length) throw missingColor(index, pixels.length);
        row.set(pixels[index], x * layout.channels);
      });
      return row;
    });
  }
  return canvas.toRaster(options);
}

/** The canvas grows to hold the frames, and is transparent around them. */
export function decodeGif(bytes: Bytes, options: MaskOptions): DecodedImage {
  const cursor = new Cursor(bytes, SIGNATURE_LENGTH);
  const [canvasWidth, canvasHeight, flags] = [nextWord(cursor), nextWord(cursor), cursor.next()];
  cursor.skip(2);
  const { frames, pages } = readFrames(cursor, readPalette(cursor, flags) ?? [], options.page ?? 1);
  assertPage(options, pages);
  const width = frames.reduce((most, frame) => Math.max(most, frame.left + frame.width), canvasWidth);
  const height = frames.reduce((most, frame) => Math.max(most, frame.top + frame.height), canvasHeight);
  const size = { width, height, scale: unsignedScale(8) };
  const [first] = frames;
  const whole = frames.length === 1 && first.width === width && first.height === height;
  return {
    ...(whole ? decodeWhole(bytes, size, first, options) : decodeOnCanvas(bytes, size, frames, options)),
    pages,
  };
}
