// A sheet as a vector PDF of its own size, with the font embedded.

import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { plain } from '../text.ts';
import { bareFont, WEIGHTS } from './font.ts';
import { ANCHOR_SHARES, drawable, type Paint, POINTS_PER_PIXEL, paintRuns, type Sheet } from './sheet.ts';

// PDFKit's build for browsers compresses in JavaScript. Its build for Node uses zlib, whose bytes change with Node.
const BUILD = new URL('pdfkit.browser.mjs', pathToFileURL(createRequire(import.meta.url).resolve('pdfkit')));
const { default: PDFDocument } = (await import(BUILD.href)) as { default: typeof import('pdfkit') };

export async function sheetPdf(sheet: Sheet): Promise<Uint8Array> {
  const { left, top, width, height, shapes, labels } = sheet;
  const options = {
    size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL],
    margin: 0,
    pdfVersion: '1.5',
    objectStreams: true,
    // No built-in font, which this build would have to be handed.
    font: '',
    // The file's id is a hash of this, so a fixed date gives fixed bytes.
    info: { Title: plain(sheet.title), Creator: 'quadbench', CreationDate: new Date(0) },
  } satisfies PDFKit.PDFDocumentOptions & { objectStreams: boolean };
  const pdf = new PDFDocument(options);
  pdf.scale(POINTS_PER_PIXEL).translate(-left, -top).miterLimit(4);
  for (const run of paintRuns(shapes)) {
    paintPath(pdf, run.map(({ path }) => path).join(''), run[0].paint);
  }
  for (const weight of WEIGHTS) {
    const own = labels.filter((label) => label.weight === weight);
    // PDFKit takes an open font too, which its typings do not know, and embeds only the glyphs that it has set.
    if (own.length > 0) pdf.font((await bareFont(weight)) as unknown as Buffer);
    for (const { text, x, y, angle, anchor, size, color } of own) {
      const start = -pdf.fontSize(size).widthOfString(drawable(text)) * ANCHOR_SHARES[anchor];
      pdf.save().translate(x, y).rotate(angle).fillColor(color);
      pdf.text(drawable(text), start, 0, { lineBreak: false, baseline: 'alphabetic' }).restore();
    }
  }
  pdf.end();
  return buffer(pdf);
}

function paintPath(pdf: PDFKit.PDFDocument, path: string, paint: Paint): void {
  const { fill, stroke, strokeWidth = 1, opacity = 1, dash, round } = paint;
  pdf.save().lineWidth(strokeWidth);
  if (opacity < 1) pdf.opacity(opacity);
  if (dash) pdf.dash(dash[0], { space: dash[1] });
  if (round) pdf.lineJoin('round').lineCap('round');
  // PDF allows no change of colour between a path and its painting.
  if (fill) pdf.fillColor(fill);
  if (stroke) pdf.strokeColor(stroke);
  pdf.path(path)[fill && stroke ? 'fillAndStroke' : fill ? 'fill' : 'stroke']();
  pdf.restore();
}
