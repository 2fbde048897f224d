// LERC as libtiff stores it, decoded by Esri's library. A blob has a mask of valid pixels beside its samples, which
// stands for NaN among floats, or for a last band of alpha that is all 0 or 255.
import type { LercData } from 'lerc';
import { InputError } from '../input-error.ts';
import { TAG } from './tiff-directory.ts';
import type { Segment } from './tiff-page.ts';
import { expandZstandard, inflate, startWebAssembly } from './unpack.ts';

const [DEFLATED, ZSTANDARD] = [1, 2];
const MAGIC = 'Lerc2 ';
const SHORTEST_BLOB = 58;

const damaged = (cause: string): InputError => new InputError(`damaged TIFF: its LERC data ${cause}`);

function unwrap(packed: Uint8Array, { page, capacity }: Segment): Uint8Array | Promise<Uint8Array> {
  const [, wrapping] = page.directory.values(TAG.lercParameters);
  const longest = Math.ceil(1.5 * capacity) + 2 ** 12;
  if (wrapping === DEFLATED) return inflate(packed, longest);
  return wrapping === ZSTANDARD ? expandZstandard(packed, longest) : packed;
}

/** The library allocates whatever a header claims, even to describe it, so the header is read here first. */
function assertShape(blob: Uint8Array, { width, height, channels }: Segment): void {
  const header = Buffer.from(blob.subarray(0, SHORTEST_BLOB));
  if (header.length < SHORTEST_BLOB || header.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged('is wrong');
  const version = header.readInt32LE(MAGIC.length);
  const [rows, columns, depth] = [0, 4, 8].map((at) => header.readUInt32LE(MAGIC.length + (version < 3 ? 4 : 8) + at));
  if (rows !== height || columns !== width || (version >= 4 && depth > channels)) {
    throw damaged(`claims ${columns}×${rows} pixels or too many bands, in a strip or tile of ${width}×${height}`);
  }
}

async function decodeBlob(blob: Uint8Array, { channels }: Segment): Promise<LercData> {
  const lerc = await import('lerc');
  await startWebAssembly('LERC', () => lerc.load());
  try {
    const { bandCount, depthCount } = lerc.getBlobInfo(blob);
    if (bandCount * depthCount <= channels) return lerc.decode(blob, { returnInterleaved: true });
  } catch {
    // Its errors are bare codes.
  }
  throw damaged('is wrong');
}

export async function expandLerc(packed: Uint8Array, segment: Segment): Promise<Uint8Array> {
  const { page, width, height, channels } = segment;
  const blob = await unwrap(packed, segment);
  assertShape(blob, segment);
  const { pixels: bands, pixelType, depthCount, mask, bandMasks, validPixelCount } = await decodeBlob(blob, segment);
  const stored = bands.length * depthCount;
  const maskIsAlpha = pixelType === 'U8' && stored === channels - 1;
  const type = `${{ unsigned: 'U', signed: 'S', float: 'F' }[page.type]}${page.bits}`;
  if (pixelType !== type || (stored !== channels && !maskIsAlpha)) throw damaged('does not fit its tags');
  const SampleArray = bands[0].constructor as Float64ArrayConstructor;
  const samples = new SampleArray(width * height * channels);
  for (const [band, values] of bands.entries()) {
    const valid = bandMasks?.[band] ?? mask;
    for (let pixel = 0; pixel < width * height; pixel++) {
      const isValid = valid ? valid[pixel] !== 0 : validPixelCount > 0;
      const at = pixel * channels + band * depthCount;
      // Among integers NaN becomes 0.
      for (let k = 0; k < depthCount; k++) samples[at + k] = isValid ? values[pixel * depthCount + k] : Number.NaN;
      if (maskIsAlpha) samples[pixel * channels + stored] = isValid ? 255 : 0;
    }
  }
  return new Uint8Array(samples.buffer);
}
