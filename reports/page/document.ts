// The frame of every page, which may load nothing but a stylesheet beside it.

import { createHash } from 'node:crypto';
import { fontFaces } from '../figures/font.ts';
import { Markup, markup } from '../markup.ts';
import { SCRIPT } from './script.ts';
import { STYLE } from './style.ts';

const POLICY = [
  "default-src 'none'",
  "style-src 'self' file: 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  `script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`,
].join('; ');

/** The style, and the font for the text of these pages. */
export async function stylesheetFor(bodies: readonly Markup[]): Promise<string> {
  const text = bodies.map(({ source }) => source.replace(/<[^>]*>/g, '')).join('');
  return `${STYLE}${await fontFaces({ normal: text, bold: text })}\n`;
}

/** Pages can share the file `stylesheet`. Without one, the page holds all that it needs. */
export async function documentHtml(title: string, body: Markup, stylesheet?: string): Promise<string> {
  const style = stylesheet
    ? markup`<link rel="stylesheet" href="${stylesheet}">`
    : markup`<style>${new Markup(await stylesheetFor([body]))}</style>`;
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="icon" href="data:,">
    <title>quadbench: ${title}</title>
    ${style}</head>
    <body>${body}
    ${body.source.includes('<figure class="plot"') && markup`<script>${new Markup(SCRIPT)}</script>`}
    </body></html>\n`.source;
}
