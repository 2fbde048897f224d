// The frame of every page: one file that holds its own style, font and script, and may load nothing else.

import { createHash } from 'node:crypto';
import { fontFaces } from '../figures/font.ts';
import { Markup, markup } from '../markup.ts';
import { SCRIPT } from './script.ts';
import { STYLE } from './style.ts';

const POLICY = [
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  `script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`,
].join('; ');

export async function documentHtml(title: string, body: Markup): Promise<string> {
  const text = body.source.replace(/<[^>]*>/g, '');
  const faces = await fontFaces({ normal: text, bold: text });
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="icon" href="data:,">
    <title>quadbench: ${title}</title>
    <style>${new Markup(STYLE)}</style>
    <style>${faces}</style></head>
    <body>${body}
    ${body.source.includes('<figure class="plot"') && markup`<script>${new Markup(SCRIPT)}</script>`}
    </body></html>\n`.source;
}
