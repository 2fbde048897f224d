import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { packed } from '../../algorithms/index.ts';
import { expectedRows, SHARED, sharedPath } from '../shared-files.testing.ts';
import { checkDamage, checkTruncation, fileOf, folderOf, greyOf, maskOf } from './files.testing.ts';
import { findImages } from './find.ts';
import { encodePng } from './png.testing.ts';
import { readBinaryImage } from './read.ts';
import { encodeTiff } from './tiff.testing.ts';
import { TAG } from './tiff-directory.ts';

function npy(descr: string, shape: string, data: ArrayBufferView, { fortran = 'False', version = 1 } = {}) {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`;
  const length = [header.length, ...Array(version === 1 ? 1 : 3).fill(0)];
  const opening = Buffer.from('\x93NUMPY', 'latin1');
  return Buffer.concat([opening, Buffer.of(version, 0, ...length), Buffer.from(header), Buffer.from(data.buffer)]);
}

describe('.npy', () => {
  it.each([
    ['|b1', Uint8Array.of(0, 1), [0, 1]],
    ['|i1', Int8Array.of(-3, 1), [-3, 1]],
    ['>u2', Uint8Array.of(1, 2, 0, 3), [258, 3]],
    ['<i4', Int32Array.of(-70000, 5), [-70000, 5]],
    ['<i8', BigInt64Array.of(-1n, 2n ** 40n), [-1, 2 ** 40]],
    ['<f2', Uint16Array.of(0x3c00, 0xc000), [1, -2]],
    ['<f8', Float64Array.of(0.1, Number.NaN), [0.1, Number.NaN]],
  ])('keeps values of the type %s', async (type, data, values) => {
    for (const version of [1, 2]) expect(await greyOf(npy(`'${type}'`, '(1, 2)', data, { version }))).toEqual(values);
  });

  it('is read by rows or by columns', async () => {
    const data = Uint8Array.of(0, 0, 9, 9, 9, 9);
    expect(await maskOf(npy("'|u1'", '(2, 3)', data))).toBe('##./...');
    expect(await maskOf(npy("'|u1'", '(2, 3)', data, { fortran: 'True' }))).toBe('#../#..');
  });

  it.each([
    ['pickle', "'|O'", '()'],
    ['records', "[('a', '<i4')]", '(1, 1)'],
    ["'<c8'", "'<c8'", '(1, 1)'],
    ['two dimensions, not the shape (1, 1, 3)', "'|u1'", '(1, 1, 3)'],
    ['too large', "'|u1'", '(1, 99999)'],
    ['cut short', "'|u1'", '(3, 3)'],
  ])('is refused with "%s"', (cause, descr, shape) =>
    expect(greyOf(npy(descr, shape, new Uint8Array(8)))).rejects.toThrow(cause),
  );

  it('is an image of a folder only if that has no others', async () => {
    const arrays = { 'a.npy': npy("'|u1'", '(1, 1)', Uint8Array.of(1)) };
    const names = async (files) => (await findImages([folderOf(files)])).images.map(({ name }) => name);
    expect(await names(arrays)).toEqual(['a.npy']);
    expect(await names({ ...arrays, 'b.pbm': 'P1 1 1 1' })).toEqual(['b.pbm']);
  });

  it('survives damage', async () => {
    const files = [
      npy("'<i8'", '(1, 2)', BigInt64Array.of(1n, 2n)),
      npy("'>f2'", '(2, 1)', Uint16Array.of(1, 2), { fortran: 'True', version: 2 }),
    ];
    await checkTruncation(files[0], files[0].length);
    await checkDamage(files, 400);
  });
});

describe('slices that share a directory', () => {
  const SLICES = ['#.', '.#', '##'];
  const spec = { width: 2, height: 3, samples: [0, 255, 255, 0, 0, 0], bits: 8 };
  const stack = (tags, more = {}) => ({ ...spec, ...more, tags: { [TAG.height]: [1], ...tags } });
  const truncated = stack({ [TAG.description]: '{"shape": [3, 1, 2], "truncated": true}' });
  const FILES = {
    MetaMorph: encodeTiff(stack({ [TAG.metaMorphPlanes]: [0, 0, 0] })),
    tifffile: encodeTiff(truncated),
    'older tifffile': encodeTiff(stack({ [TAG.description]: 'shape=(3,1,2)' })),
    'a volume': encodeTiff(stack({ [TAG.depth]: [3] }, { rowsPerStrip: 1, deflate: true })),
  };

  it.each(Object.entries(FILES))('are pages: %s', async (_, file) => {
    for (const [index, slice] of SLICES.entries()) expect(await maskOf(file, { page: index + 1 })).toBe(slice);
    expect((await readBinaryImage(fileOf(file))).hints).toContainEqual({ kind: 'pages', detail: '3' });
    await expect(maskOf(file, { page: 4 })).rejects.toThrow('the file has 3 pages');
  });

  it('are counted on through several stacks, and not where each slice has a directory', async () => {
    expect(await maskOf(encodeTiff(truncated, truncated), { page: 5 })).toBe('.#');
    const page = { width: 2, height: 1, samples: [0, 255], bits: 8, tags: { 270: '{"shape": [2, 1, 2]}' } };
    await expect(maskOf(encodeTiff(page, page), { page: 3 })).rejects.toThrow('the file has 2 pages');
  });

  it('are refused by name where they cannot be found', async () => {
    const compressed = encodeTiff(stack({ [TAG.metaMorphPlanes]: [0, 0, 0] }, { deflate: true }));
    await expect(maskOf(compressed, { page: 2 })).rejects.toThrow('stack');
    await expect(maskOf(encodeTiff(stack({ [TAG.depth]: [3], [TAG.tileDepth]: [3] })))).rejects.toThrow('volume');
  });

  it('survive damage', () => checkDamage(Object.values(FILES), 400));
});

describe('other formats', () => {
  const at = (offset: number, magic: string, opening = '') =>
    Buffer.from(opening.padEnd(offset, '\0') + magic.padEnd(400, '\0'), 'latin1');

  it.each([
    ['DICOM', at(128, 'DICM')],
    ['DICOM', at(128, 'DICM', 'II*\0\xff\xff')],
    ['NIfTI', at(344, 'n+1')],
    ['NIfTI', gzipSync(at(4, 'n+2'))],
    ['NRRD', 'NRRD0004\ntype: uchar\n'],
    ['.npz', at(30, 'arr_0.npy', 'PK\x03\x04')],
    ['gzip', gzipSync('text')],
  ])('are refused as %s', (name, file) => expect(maskOf(file)).rejects.toThrow(name));
});

describe('a decoder that cannot start', () => {
  it.runIf(process.platform === 'linux').each(['zstd.tif', 'lerc.tif'])('costs %s one line at most', (name) => {
    const [cli, file] = ['../../dist/scripts/cli.js', `fixtures/${name}`].map((path) =>
      fileURLToPath(new URL(path, import.meta.url)),
    );
    const limited = ['-c', 'ulimit -v 8000000; exec "$@"', '-', process.execPath, cli, 'analyze', file, '--band', '1'];
    const { status, stderr } = spawnSync('bash', limited, { encoding: 'utf8' });
    if (status !== 0) expect([status, stderr]).toEqual([2, expect.stringMatching(/^.*ulimit -v.*\n$/)]);
  });

  it("is the file's refusal, with the cure, if sharp has no binary", async () => {
    vi.doMock('sharp', () => Promise.reject(new Error('Could not load the "sharp" module')));
    const png = encodePng({ width: 1, height: 1, samples: [9], bits: 8, colorType: 0 });
    await expect(readBinaryImage(fileOf(png, 'a.png'))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/a\.png: .*--include=optional/),
    });
    vi.doUnmock('sharp');
  });
});

describe.skipIf(!SHARED)('the shared formats', () => {
  it.each(expectedRows('formats'))('$file $options', async ({ file, options, components, refusal }) => {
    const [name, value] = options.slice(2).split(' ');
    const reading = readBinaryImage(sharedPath('formats', file), name ? { [name]: Number(value) || value } : {});
    if (components === '') await expect(reading).rejects.toThrow(new RegExp(`${file}: .*${refusal}`));
    else expect(packed.label(packed.build((await reading).bitmap), 4).count).toBe(components);
  });
});
