import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { checkDamage, fileOf, maskOf } from './files.testing.ts';
import { encodePng } from './png.testing.ts';
import { readBinaryImage } from './read.ts';
import { encodeTiff, packBits } from './tiff.testing.ts';
import { TAG } from './tiff-directory.ts';

const PAGES = ['#...', '##..', '.#.#'];
const greys = (text: string) => [...text].map((pixel) => (pixel === '#' ? 0 : 255));

async function joined(format, options) {
  const raw = { width: 4, height: 1, channels: 1 } as const;
  const frames = await Promise.all(
    PAGES.map((page) =>
      sharp(Buffer.from(greys(page)), { raw })
        .png()
        .toBuffer(),
    ),
  );
  return sharp(frames, { join: { animated: true } })
    .toFormat(format, options)
    .toBuffer();
}

function imageJ(bits: number) {
  const tags = { [TAG.height]: [1], [TAG.description]: 'ImageJ=1.54f\nimages=3\nslices=3\n' };
  return encodeTiff({ width: 4, height: 3, samples: greys(PAGES.join('')), bits, bigEndian: true, tags });
}

const control = (left, width, disposal, blend) =>
  Buffer.concat([packBits([0, width, 1, left, 0, 0], 32), Buffer.of(disposal, blend)]);

/** Grey and alpha. The first frame is `#...`, and each other is its left edge, disposal, blending and samples. */
function apng(...frames: [number, number, number, number[]][]) {
  const after = frames.flatMap(([left, disposal, blend, samples], index) => [
    [`fcTL${index}`, control(left, samples.length / 2, disposal, blend)],
    [`fdAT${index}`, Buffer.concat([Buffer.alloc(4), deflateSync(Buffer.of(0, ...samples))])],
  ]);
  const before = { acTL: packBits([frames.length + 1, 0], 32), fcTL: control(0, 4, 0, 0) };
  const samples = greys(PAGES[0]).flatMap((grey) => [grey, 255]);
  return encodePng({ width: 4, height: 1, samples, bits: 8, colorType: 4, before, after: Object.fromEntries(after) });
}

/** Four pixels wide. Each frame is one pixel, of index 0 or 1: black in the shared palette, or in its own. */
function gif(...frames: { left: number; disposal: number; own?: boolean }[]) {
  const body = frames.map(
    ({ left, disposal, own }) =>
      `21f904${Buffer.of(disposal << 2).toString('hex')}00000000 2c0${left}00000001000100` +
      (own ? '80ffffff000000 02024c0100' : '00 0202440100'),
  );
  return Buffer.from(`474946383961 04000100800000 000000ffffff ${body.join('')} 3b`.replaceAll(' ', ''), 'hex');
}

const STACKS = {
  TIFF: () => joined('tiff', { compression: 'lzw' }),
  'JPEG in TIFF': () => joined('tiff', { compression: 'jpeg', quality: 100 }),
  GIF: () => joined('gif', {}),
  WebP: () => joined('webp', { lossless: true }),
  APNG: () => apng([1, 0, 1, [0, 255, 0, 0]], [0, 0, 0, [0, 0, 0, 255, 255, 255, 0, 255]]),
  'ImageJ, 8 bits': () => imageJ(8),
  'ImageJ, 16 bits': () => imageJ(16),
  Netpbm: () => Buffer.from('P1 4 1 1000\nP5 4 1 255\n\0\0zzP2 4 1 9 9 0 9 0'),
};

describe('pages', () => {
  it.each(Object.entries(STACKS))('of %s are counted and read', async (_, make) => {
    const file = await make();
    for (const [index, page] of PAGES.entries()) expect(await maskOf(file, { page: index + 1 })).toBe(page);
    expect((await readBinaryImage(fileOf(file))).hints).toContainEqual({ kind: 'pages', detail: '3' });
    await expect(maskOf(file, { page: 4 })).rejects.toThrow('there is no --page 4: the file has 3 pages');
  });

  it.each([
    [0, 1, '###.', '##.#'],
    [1, 2, '..#.', '#..#'],
    [2, 3, '#.#.', '#..#'],
  ])('leave what their disposal says: %i in an APNG, %i in a GIF', async (inPng, inGif, ofPng, ofGif) => {
    const png = apng([0, inPng, 0, [0, 255, 0, 255]], [2, 0, 1, [0, 255]]);
    expect(await maskOf(png, { page: 3 })).toBe(ofPng);
    for (const own of [false, true]) {
      const file = gif({ left: 0, disposal: 1 }, { left: 1, disposal: inGif, own }, { left: 3, disposal: 1 });
      expect(await maskOf(file, { page: 3 })).toBe(ofGif);
    }
  });

  it('blend where they are partly transparent', async () => {
    const file = apng([0, 0, 1, [200, 51, 0, 51]]);
    expect(
      await maskOf(file, {
        page: 2,
        values: [
          [40, 40],
          [204, 204],
        ],
      }),
    ).toBe('##..');
  });

  it('are refused where a stack is cut short, and end where directories loop', async () => {
    const tags = { [TAG.description]: 'ImageJ=1.54f\nimages=999\n' };
    const short = encodeTiff({ width: 4, height: 1, samples: greys(PAGES[0]), bits: 8, tags });
    await expect(maskOf(short, { page: 999 })).rejects.toThrow('cut short');
    const looped = encodeTiff({ width: 4, height: 1, samples: greys(PAGES[0]), bits: 8 });
    looped.copy(looped, looped.length - 4, 4, 8);
    expect((await readBinaryImage(fileOf(looped))).hints).toEqual([{ kind: 'tail' }]);
  });

  it('survive damage', async () => {
    const { TIFF, GIF, APNG, Netpbm } = STACKS;
    const frames = gif({ left: 0, disposal: 3 }, { left: 1, disposal: 2, own: true });
    await checkDamage([await TIFF(), await GIF(), APNG(), Netpbm(), imageJ(16), frames], 600);
  });
});
