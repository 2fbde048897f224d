import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { pictureSheet } from './picture.ts';
import { sheetSvg } from './svg.ts';

const place = fc.integer({ min: 0, max: 3 });
const square = fc.tuple(place, place, fc.integer({ min: 1, max: 3 }), fc.constantFrom('white', 'black'));

it('shows at each pixel the last square that covers it', async () => {
  const property = fc.asyncProperty(fc.array(square, { maxLength: 8 }), async (squares) => {
    const source = await sheetSvg(pictureSheet({ id: 'a', title: 'A', caption: '', side: 4, squares }));
    const { data, info } = await sharp(Buffer.from(source)).raw().toBuffer({ resolveWithObject: true });
    const centre = (index: number): number => Math.round(((index + 0.5) * info.width) / 4);
    for (let pixel = 0; pixel < 16; pixel++) {
      const [x, y] = [pixel % 4, pixel >> 2];
      const last = squares.findLast(([left, top, size]) => x >= left && x < left + size && y >= top && y < top + size);
      const red = data[(centre(y) * info.width + centre(x)) * info.channels];
      expect(red < 128 ? 'black' : 'white').toBe(last?.[3] ?? 'white');
    }
  });
  await fc.assert(property, { numRuns: 40 });
});
