import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';
import sharp from 'sharp';
import { afterAll, describe, expect, it } from 'vitest';
import { experimentsOf } from '../experiment-data.ts';
import { fixture } from '../fixture.testing.ts';
import { plotOf } from './declared.ts';
import { draw } from './draw.ts';
import { figurePng } from './files.ts';
import { sheetPdf } from './pdf.ts';
import type { Plot } from './plot.ts';
import { figureSpec } from './spec.ts';
import { sheetSvg } from './svg.ts';

const scratch = mkdtempSync(join(tmpdir(), 'quadbench-files-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const measured = experimentsOf(fixture({ name: 'Черепаха' }))[1];
const plot = plotOf(measured.experiment.figures[0], measured) as Plot;
const { whole } = await draw(plot, figureSpec(plot));
const [png, pdf] = [await figurePng(whole), await sheetPdf(whole)];
const installed = (program: string): boolean => !spawnSync(program, ['-v']).error;

describe('a figure’s files', () => {
  it('are the same bytes on a machine with no fonts, in another time zone', async () => {
    writeFileSync(join(scratch, 'fonts.conf'), '<fontconfig></fontconfig>');
    const url = (name: string): string => new URL(`../../dist/reports/figures/${name}.js`, import.meta.url).href;
    const script = `import fs from 'node:fs';
      import { figurePng } from '${url('files')}';
      import { sheetPdf } from '${url('pdf')}';
      import { sheetSvg } from '${url('svg')}';
      const sheet = JSON.parse(fs.readFileSync(0, 'utf8'));
      for (const write of [figurePng, sheetPdf, sheetSvg]) fs.writeFileSync(write.name, await write(sheet));`;
    const env = { FONTCONFIG_FILE: join(scratch, 'fonts.conf'), FONTCONFIG_PATH: scratch, TZ: 'Asia/Tokyo' };
    const options = { cwd: scratch, env, input: JSON.stringify(whole) };
    execFileSync(process.execPath, ['--input-type=module', '--eval', script], options);
    expect(readFileSync(join(scratch, 'figurePng')).equals(png)).toBe(true);
    expect(readFileSync(join(scratch, 'sheetPdf')).equals(pdf)).toBe(true);
    expect(readFileSync(join(scratch, 'sheetSvg'), 'utf8')).toBe(await sheetSvg(whole));
  });

  it('carry the font with its licence', async () => {
    const [, data] = /base64,([^)]*)\)/.exec(await sheetSvg(whole)) ?? [];
    const font = create(Buffer.from(data, 'base64')) as Font;
    expect(font.getName('license', 'en')).toContain('SIL Open Font License');
    expect(font.copyright).toContain('Arimo');
  });

  describe.skipIf(!installed('pdftoppm'))('read by Poppler', () => {
    const poppler = (program: string, ...options: string[]): Buffer =>
      execFileSync(program, options, { input: pdf, maxBuffer: 2 ** 26 });

    it('include a PDF with real text, embedded fonts and no bitmap', () => {
      expect(String(poppler('pdftotext', '-', '-'))).toContain('Levels of Черепаха');
      const rows = (table: Buffer): string[] => String(table).trim().split('\n').slice(2);
      expect(rows(poppler('pdffonts', '-'))).toEqual([0, 1].map(() => expect.stringMatching(/Arimo.* yes yes yes/)));
      expect(rows(poppler('pdfimages', '-list', '-'))).toEqual([]);
    });

    it('show the same picture as PDF and PNG', async () => {
      const coarse = (file: Uint8Array): Promise<Buffer> =>
        sharp(file)
          .removeAlpha()
          .resize(whole.width >> 1, whole.height >> 1, { fit: 'fill' })
          .raw()
          .toBuffer();
      const [a, b] = await Promise.all([png, poppler('pdftoppm', '-png', '-r', '192', '-')].map(coarse));
      expect(a.filter((byte) => byte < 150).length).toBeGreaterThan(1000);
      expect(a.filter((byte, index) => Math.abs(byte - b[index]) > 80).length).toBeLessThan(20);
    });
  });
});
