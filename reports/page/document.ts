// The frame of every page, which may load nothing but a stylesheet beside it.

import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { fontFaces } from '../figures/font.ts';
import { Markup, markup } from '../markup.ts';
import { STYLE } from './style.ts';

let compiled: Promise<string> | undefined;

async function compileScript(): Promise<string> {
  const { build } = await import('esbuild');
  const entryPoints = [fileURLToPath(new URL('./script.js', import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, write: false, target: 'es2022' });
  return outputFiles[0].text;
}

function policyFor(script: string | undefined): string {
  const rules = ["default-src 'none'", "style-src 'self' file: 'unsafe-inline'", 'img-src data:', 'font-src data:'];
  if (script) rules.push(`script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return rules.join('; ');
}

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
  const hasFigure = body.source.includes('<figure class="plot"');
  if (hasFigure) compiled ??= compileScript();
  const script = hasFigure ? await compiled : undefined;
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${policyFor(script)}">
    <link rel="icon" href="data:,">
    <title>quadbench: ${title}</title>
    ${style}</head>
    <body>${body}
    ${script && markup`<script>${new Markup(script)}</script>`}
    </body></html>\n`.source;
}
