// Seeded damage to small files, read under each kind of mask option.
import fc from 'fast-check';
import { InputError } from '../input-error.ts';
import { bytesOf } from './bytes.ts';
import { requireFormat } from './format.ts';
import type { MaskOptions } from './mask-options.ts';
import { binarize, decodeImage, readPicture } from './read.ts';
import { streamTiff } from './tiff.ts';

const OPTIONS: MaskOptions[] = [
  {},
  {},
  {},
  { page: 2 },
  { band: 1, nodata: 0 },
  { threshold: 1 },
  { values: [[1, 3]] },
  { foreground: 'nonzero' },
  { foreground: 'opaque' },
];

const byte = fc.oneof(fc.constantFrom(0, 1, 2, 3, 8, 32, 48, 127, 128, 255), fc.nat(255));
const edit = fc.record({ at: fc.nat(), remove: fc.nat(2), insert: fc.array(byte, { maxLength: 2 }) });
const overwrite = fc.record({ at: fc.nat(), remove: fc.constant(1), insert: fc.tuple(byte) });
const edits = fc.array(fc.oneof(edit, { arbitrary: overwrite, weight: 4 }), { minLength: 1, maxLength: 4 });

/** A fault is anything but a whole bitmap or an InputError of one line. */
export async function tryMutations(files: readonly Buffer[], numRuns: number) {
  const outcomes = { read: 0, refused: 0, slowestMs: 0, faults: [] as string[] };
  const mutation = fc.tuple(fc.constantFrom(...files), edits, fc.constantFrom(...OPTIONS));
  for (const [file, changes, options] of fc.sample(mutation, { numRuns, seed: 1, unbiased: true })) {
    const damaged = [...file];
    for (const { at, remove, insert } of changes) damaged.splice(at % damaged.length, remove, ...insert);
    const start = performance.now();
    try {
      const bytes = bytesOf(Buffer.from(damaged));
      const format = requireFormat(bytes);
      // Every other TIFF is streamed, unless the damage has made it huge.
      const stream = format === 'TIFF' && changes[0].at % 2 ? streamTiff(bytes, options, 0) : undefined;
      if (stream && stream.picture.head.source.width * stream.picture.head.source.height < 2 ** 24) {
        await readPicture({ ...stream, format }, options, { addBitRows() {} });
      }
      const { bitmap } = await binarize(await decodeImage(bytes, undefined, options), format, options);
      if (bitmap.pixels.length !== bitmap.width * bitmap.height) throw new Error('not a whole bitmap');
      outcomes.read++;
    } catch (error) {
      if (error instanceof InputError && /^[^\p{Cc}]+$/u.test(error.message)) outcomes.refused++;
      else outcomes.faults.push(`${error.stack} ${JSON.stringify(options)} ${Buffer.from(damaged).toString('hex')}`);
    }
    outcomes.slowestMs = Math.max(outcomes.slowestMs, Math.round(performance.now() - start));
  }
  return outcomes;
}
