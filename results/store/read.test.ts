import { accessSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../scripts/cli.testing.ts';
import { resultsOf, row } from '../format/results.testing.ts';
import { ResultsError } from '../format/results.ts';
import { saveResults } from './checkpoints.ts';
import { causeOf } from './files.ts';
import { readRepeats, readResults } from './read.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, accessSync: vi.fn(fs.accessSync) };
});

const clean = resultsOf([
  row({ image: 'région, "1".png' }),
  row({ image: 'région, "1".png', metric: 'time', unit: 'ns', value: 1234.5, low: 1.125, high: 2e21, samples: 6 }),
  row({ image: '2.10', value: 1.5e-7 }),
]);

function stored(results = clean) {
  const folder = scratch();
  saveResults(folder, results);
  return folder;
}

function edited(file: string, edit: (text: string) => string | Buffer) {
  const folder = stored();
  for (const name of file.split(' ')) writeFileSync(join(folder, name), edit(readFileSync(join(folder, name), 'utf8')));
  return folder;
}

const regrid =
  (change: (grid: string[][]) => string[][], options = {}) =>
  (text: string) =>
    stringify(change(parse(text)), options);
const withCommas = (grid: string[][]) =>
  grid.map((cells) =>
    cells.map((cell) => (cell !== '2.10' && /^-?\d+\.\d+(e.*)?$/.test(cell) ? cell.replace('.', ',') : cell)),
  );
const european = regrid(withCommas, { delimiter: ';' });

describe('a CSV that went through a spreadsheet reads as the clean one', () => {
  test.each<[string, (text: string) => string | Buffer]>([
    ['untouched', (text) => text],
    ['byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian, without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252, with ? for what it lacks', (text) => iconv.encode(text, 'windows-1252')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['semicolons', regrid((grid) => grid, { delimiter: ';' })],
    ['semicolons with decimal commas', european],
    ['tabs', regrid((grid) => grid, { delimiter: '\t' })],
    ['quoted cells', regrid((grid) => grid, { quoted: true, quoted_empty: true })],
    ['reordered and added columns', regrid((grid) => grid.map((cells) => ['note', ...cells.toReversed()]))],
    ['blank rows', (text) => text.replaceAll('\n', '\n\n,,,\n')],
    ['a title line', (text) => `My "best run, really\n\n${text}`],
    ['all at once', (text) => Buffer.from(`\ufeffsep=;\n${european(text)};;;\n`.replaceAll('\n', '\r\n'), 'utf16le')],
  ])('%s', (_, edit) => {
    expect(readResults(edited('race.csv claims.csv sensitivity.csv', edit))).toEqual(clean);
  });
});

describe('what cannot be read is refused with the file, line and cause', () => {
  test.each<[string, (text: string) => string | Buffer]>([
    ['race.csv, line 1: the header lacks the column value', (text) => text.replace('value', 'worth')],
    ['race.csv, line 2: value is "#N/A"', (text) => text.replace('12.625', '#N/A')],
    ['race.csv, line 4: value is "#N/A"', (text) => `Title\n\n${text.replace('12.625', '#N/A')}`],
    ['race.csv, line 3: value is "1,234.5"', (text) => text.replace('1234.5', '"1,234.5"')],
    ['race.csv, line 2: value is "12,625"', (text) => text.replace('12.625', '"12,625"')],
    ['race.csv, line 3: value is "1.234,5"', (text) => european(text).replace('1234,5', '1.234,5')],
    ['race.csv, line 2: it has 13 cells', (text) => text.replace('12.625', '12,625')],
    ['race.csv, line 4: it has 9 cells', (text) => text.slice(0, text.lastIndexOf('e-7'))],
    ['race.csv, line 4: the run had no image "2.1"', (text) => text.replace('2.10', '2.1')],
    ['race.csv, line 5: it repeats', (text) => `${text}${text.split('\n')[1]}\n`],
    ['race.csv, line 2: the text is not UTF-8', (text) => Buffer.from(`\xef\xbb\xbf${text}`, 'latin1')],
  ])('%s', (message, edit) => {
    expect(() => readResults(edited('race.csv', edit))).toThrow(message);
  });

  test('a newer format version', () => {
    const folder = edited('run.json', () => '{"formatVersion": 4}');
    expect(() => readResults(folder)).toThrow(/format version 4, newer .* upgrade/);
  });

  test('damage never ends in any other kind of error', () => {
    const folder = stored();
    const original = readFileSync(join(folder, 'race.csv'));
    const damage = fc.array(
      fc.tuple(fc.nat(original.length - 1), fc.constantFrom(...Buffer.from('",;\n\r\0.-e9 '), 0xff)),
      { minLength: 1 },
    );
    fc.assert(
      fc.property(damage, (changes) => {
        const bytes = Buffer.from(original);
        for (const [offset, byte] of changes) bytes[offset] = byte;
        writeFileSync(join(folder, 'race.csv'), bytes);
        try {
          for (const { value } of readResults(folder).rows) expect(Number.isFinite(value)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(ResultsError);
        }
      }),
      { numRuns: 300 },
    );
  });
});

test('any name comes back whole, and none can start a formula', () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@\'"\t\r\n ,;a1'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(name, (image) => {
      const folder = stored(resultsOf([row({ image })]));
      expect(readResults(folder).rows[0].image).toBe(image);
      expect(parse(readFileSync(join(folder, 'race.csv')))[1][2]).not.toMatch(/^\s*[=+\-@]|^[\t\r]/);
    }),
  );
});

test('stored results are never overwritten', () => {
  const folder = stored();
  expect(() => saveResults(folder, resultsOf([row({ value: 1 })]))).toThrow('never overwritten');
  expect(readResults(folder)).toEqual(clean);
});

test('a save that was cut short does not block its folder, and takes no other file with it', () => {
  const [folder, repeat] = [scratch(), resultsOf([row()], { seed: 2 })];
  const cutShort = {
    ...clean,
    get claims(): never {
      throw new Error('killed');
    },
  };
  expect(() => saveResults(folder, cutShort, [repeat])).toThrow('killed');
  expect(() => readResults(folder)).toThrow('not a results folder');
  writeFileSync(join(folder, 'notes.txt'), 'mine');
  expect(() => saveResults(folder, clean)).toThrow('never overwritten');
  rmSync(join(folder, 'notes.txt'));
  saveResults(folder, clean);
  expect([readResults(folder), readRepeats(folder)]).toEqual([clean, []]);
  expect(readdirSync(folder)).toEqual(readdirSync(stored()));
});

test('a folder that cannot be made is not said not to exist', () => {
  const parent = scratch();
  const failure = { name: 'Error', message: '', code: 'ENOENT', syscall: 'mkdir', path: join(parent, 'a/b') };
  expect(causeOf(failure)).toBe(`no folder can be made in ${parent}`);
  vi.mocked(accessSync).mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: 'EROFS' });
  });
  expect(causeOf(failure)).toBe('the file system is read-only');
});

describe('deleted rows are refused where the folder is opened', () => {
  const rows = [row(), row({ metric: 'time' }), row({ image: 'b.png' })];
  const without = (line: number, rowCount?: number, shard: { index: number; count: number } | null = null) => {
    const results = resultsOf(rows, { options: { ...clean.run.options, shard } });
    results.outline.experiments[0].rowCount = rowCount;
    const folder = stored({ ...results, samples: [{ ...row(), times: [[1]] }] });
    const lines = readFileSync(join(folder, 'race.csv'), 'utf8').split('\n');
    writeFileSync(join(folder, 'race.csv'), lines.toSpliced(line, 1).join('\n'));
    return () => readResults(folder);
  };

  test('by their number, in a shard too', () => {
    expect(without(1, 3)).toThrow('race.csv has lost rows: it lacks 1 of 3');
    expect(without(1, 3, { index: 1, count: 2 })).toThrow('it lacks 1 of 3');
  });

  test('and where none was stored, by the cases and the samples', () => {
    expect(without(3)).toThrow('it lacks the case race, set/b.png, level 5');
    expect(without(2)).toThrow('it lacks the time of hare in run');
    expect(without(3, undefined, { index: 1, count: 2 })).not.toThrow();
  });
});

test('a name that Windows-1252 cannot hold is restored where only one fits, and refused where several do', () => {
  const saved = (images: string[]) => {
    const folder = stored(resultsOf(images.map((image) => row({ image }))));
    const path = join(folder, 'race.csv');
    writeFileSync(path, iconv.encode(readFileSync(path, 'utf8'), 'windows-1252'));
    return readResults(folder).rows.map(({ image }) => image);
  };
  expect(saved(['地図.png', 'é€.png'])).toEqual(['地図.png', 'é€.png']);
  expect(() => saved(['地図.png', '写真.png'])).toThrow('the run had no image "??.png"');
});
