import { describe, expect, it } from 'vitest';
import { bytesOf } from './bytes.ts';
import { checkDamage, checkTruncation, expectedGrey, greyOf, spreadSamples } from './files.testing.ts';
import { decodeNetpbm } from './netpbm.ts';
import { packBits } from './tiff.testing.ts';

const decode = (file: Buffer) => decodeNetpbm(bytesOf(file), {});
const raw = (header: string, samples: number[], bits = 8): Buffer =>
  Buffer.concat([Buffer.from(header), packBits(samples, bits)]);
const pam = (depth: number, maximum: number, type: string): string =>
  `P7\nWIDTH 3\n# note\nHEIGHT 2\nDEPTH ${depth}\nMAXVAL ${maximum}\nTUPLTYPE ${type}\nENDHDR\n`;

describe('Netpbm', () => {
  it.each([1, 7, 255, 256, 1000, 65535])('reads every kind with a maximum of %i in its own units', async (maximum) => {
    const bits = maximum > 255 ? 16 : 8;
    for (const [index, type] of ['GRAYSCALE', 'GRAYSCALE_ALPHA', 'RGB', 'RGB_ALPHA'].entries()) {
      const channels = index + 1;
      const samples = spreadSamples(6 * channels, 0, maximum);
      const expected = expectedGrey(samples, channels, maximum);
      expect(await greyOf(raw(pam(channels, maximum, type), samples, bits))).toEqual(expected);
      if (channels % 2 === 0) continue;
      expect(await greyOf(`P${channels > 1 ? 3 : 2}\n3 2\n${maximum}\n${samples.join(' ')}`)).toEqual(expected);
      expect(await greyOf(raw(`P${channels > 1 ? 6 : 5} 3 2 ${maximum}\n`, samples, bits))).toEqual(expected);
    }
  });

  it('takes 1 for black in a PBM, and for white in a PAM', async () => {
    expect(await greyOf('P1\n3 2\n100\r\n0 1#x\n1 the end')).toEqual([0, 1, 1, 1, 0, 0]);
    expect(await greyOf(raw('P4\n3 2\n', [0b10011111, 0b01100000]))).toEqual([0, 1, 1, 1, 0, 0]);
    expect(await greyOf(raw(pam(1, 1, 'BLACKANDWHITE'), [0, 1, 1, 1, 0, 0]))).toEqual([0, 1, 1, 1, 0, 0]);
  });

  it('tells comments and line ends from pixels that look like them', async () => {
    expect(await greyOf(raw('P5#a\n2#b\r 1\n255#c\n', [35, 10]))).toEqual([35, 10]);
    expect(await greyOf(raw('P5\r\n2 1\r\n255\r\n', [10, 32]))).toEqual([10, 32]);
    expect(await greyOf(raw('P5\r2 1\r255\r', [10, 32]))).toEqual([10, 32]);
  });

  it('reads PFM in either byte order, bottom row first', async () => {
    const little = Buffer.from(Float32Array.of(0.25, -3).buffer);
    expect(await greyOf(Buffer.concat([Buffer.from('Pf\n1 2\n-1.0\n'), little]))).toEqual([-3, 0.25]);
    expect(await greyOf(Buffer.concat([Buffer.from('Pf\n1 2\n1.0\n'), little.swap32()]))).toEqual([-3, 0.25]);
  });

  it('notices a second image', () => {
    const one = raw('P5 1 1 255\n', [7]);
    expect(decode(one).pages).toBe(1);
    expect(decode(Buffer.concat([one, one]))).toMatchObject({ pages: 2, values: Uint8Array.of(7) });
  });

  it.each([
    ['P2 2 1 9 3 10', 'above the header'],
    ['P5 1 1 9\nA', 'above the header'],
    ['P2 2 1 9 3 -1', 'whole number'],
    ['P2 2 1 9 3 1.5', 'whole number'],
    ['P2 2 1 9 3 4 5', 'more pixels'],
    ['P5 1 1 255\nAB', 'more pixels'],
    ['P1 2 1 12', '0 or 1'],
    ['P2 1 1 0 0', 'maximum value'],
    ['P2 1 1 65536 0', 'maximum value'],
    ['P2 0 1 9', '0×1'],
    ['P4 16385 1\n', 'too large'],
    ['P6 16384 16384 255\n', 'cut short'],
    ['P7\nWIDTH 1\nENDHDR\n', 'no HEIGHT'],
    [pam(2, 255, 'RGB'), 'not supported'],
  ])('refuses %j', (file, cause) => expect(greyOf(file)).rejects.toThrow(cause));

  it('survives damage', async () => {
    const files = [
      Buffer.from('P1\n3 2\n100 011'),
      Buffer.from('P3\n#c\n1 2 300\n10 200 300 4 5 6'),
      raw('P4\n9 2\n', [1, 2, 3, 4]),
      raw('P5\n2 2\n999\n', [1, 2, 3, 999], 16),
      raw('Pf\n2 1\n-1\n', [1, 2], 32),
      raw(pam(2, 255, 'GRAYSCALE_ALPHA'), spreadSamples(12, 0, 255)),
    ];
    for (const file of files) await checkTruncation(file, file.length);
    await checkDamage(files);
  });
});
