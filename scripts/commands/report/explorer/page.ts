// explorer.html: one file that holds the library, its script and a few of the bundled pictures.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { readBinaryImage } from '../../../../datasets/images/read.ts';
import { centredSquare, reduceToLevel } from '../../../../datasets/levels.ts';
import { PACKAGE_ROOT } from '../../../../datasets/package-root.ts';
import { FONT, INK, MUTED } from '../../../../reports/figures/theme.ts';
import { Markup, markup } from '../../../../reports/markup.ts';
import { SIDE_COLORS } from './colors.ts';

const PICTURES = { seeds: 'Seeds', photographs: 'Photographs', 'moon-maria': 'The Moon', engraving: 'An engraving' };
const LEVELS = [4, 5, 6, 7, 8];
const SIDES = ['North', 'East', 'South', 'West'];

const STYLE = `
body { max-width: 68rem; margin: 0 auto; padding: .6rem 1rem 2rem; color: ${INK}; background: #fff;
  font: .95rem/1.45 ${FONT}; }
h1 { margin: .4rem 0; font-size: 1.6rem; }
a { color: #0b5cad; }
form { display: flex; flex-wrap: wrap; gap: .5rem 1.2rem; align-items: center; margin-block: .8rem; }
select, input, button { max-width: 14rem; font: inherit; }
button { min-width: 2.4rem; min-height: 2rem; }
[hidden] { display: none !important; }
.split { display: flex; flex-wrap: wrap; gap: 1rem 1.5rem; align-items: start; }
.split > div { flex: 1 1 18rem; }
.split > .stack { display: grid; flex: 0 1 40rem; outline: 1px solid ${MUTED}; }
canvas { grid-area: 1 / 1; width: 100%; cursor: crosshair; }
table { width: 100%; border-collapse: collapse; font-size: .875rem; }
th, td { padding: .4rem .4rem .4rem 0; border-top: 1px solid #d5d9de; text-align: left; }
label, td:last-child { white-space: nowrap; }
#leaf { font-weight: bold; }
.zoom { margin-top: 0; }
#problem { color: #b2182b; overflow-wrap: anywhere; }
.note { color: ${MUTED}; font-size: .875rem; }`;

/** The code that thresholds a picture shares files with code that opens one, which the explorer never calls. */
const WITHOUT_NODE: Plugin = {
  name: 'without-node',
  setup: (bundler) => bundler.onResolve({ filter: /^node:/ }, () => ({ external: true, sideEffects: false })),
};

/** Level 8, at a bit a pixel. */
async function bitsOf(name: string): Promise<string> {
  const { bitmap } = await readBinaryImage(join(PACKAGE_ROOT, 'datasets/bundled', `${name}.webp`));
  const { pixels } = reduceToLevel(centredSquare(bitmap), 8);
  const bits = Buffer.alloc(pixels.length / 8);
  for (const [index, pixel] of pixels.entries()) bits[index >> 3] |= pixel << (index & 7);
  return bits.toString('base64');
}

export async function explorerHtml(): Promise<string> {
  const entry = fileURLToPath(new URL('./browser.js', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    plugins: [WITHOUT_NODE],
  });
  const script = outputFiles[0].text;
  const hash = createHash('sha256').update(script).digest('base64');
  const pictures = await Promise.all(
    Object.entries(PICTURES).map(
      async ([name, title]) => markup`<option data-bits="${await bitsOf(name)}">${title}</option>`,
    ),
  );
  const levels = LEVELS.map(
    (level) => markup`<option value="${level}"${level === 6 && ' selected'}>${2 ** level}×${2 ** level}</option>`,
  );
  const walks = SIDES.map(
    (name, side) => markup`<tr><th scope="row"><label>
      <input type="checkbox" checked style="accent-color:${SIDE_COLORS[side]}"> ${name}</label></th>
      <td id="found-${side}"></td><td id="visited-${side}"></td></tr>`,
  );
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
    <link rel="icon" href="data:,"><title>quadbench: explorer</title><style>${new Markup(STYLE)}</style></head>
    <body><nav><a href="index.html">← The report</a></nav><main><h1>Explorer</h1>
    <p>A region quadtree cuts a picture into quarters, again and again, until each block, or leaf, has one colour. Point
    at a leaf to see its neighbours and how Samet’s method reaches them. A click, a tap or an arrow key picks it, and
    a second click or Escape lets it go.</p>
    <noscript><p>This page runs the library in your browser, and needs JavaScript.</p></noscript>
    <form><label>Picture <select id="picture">${pictures}</select></label>
    <label id="reduction">Pixels <select id="level">${levels}</select></label>
    <label>Show <select id="view"><option>quadtree</option><option>components</option><option>skeleton</option></select>
    </label><label>Foreground <select id="foreground"><option>dark</option><option>light</option>
    <option>nonzero</option></select></label>
    <label>Your own <input type="file" id="file" accept="image/*"></label></form>
    <p id="problem" role="alert"></p>
    <div class="split" id="scene"><div class="stack">
      <canvas id="base" width="1024" height="1024" aria-hidden="true"></canvas>
    <canvas id="overlay" width="1024" height="1024" tabindex="0" role="application"
      aria-label="The picture. Arrow keys move from leaf to leaf, and plus and minus zoom."></canvas></div>
    <div><p class="zoom"><button type="button" id="zoom-out" aria-label="Zoom out">−</button>
    <button type="button" id="zoom-in" aria-label="Zoom in">+</button> <span id="zoom"></span></p>
    <p><span id="size"></span> <span id="facts" role="status"></span></p>
    <p id="leaf" role="status"></p>
    <table><thead><tr><th scope="col">Side</th><th scope="col">Neighbour</th><th scope="col">Nodes visited</th></tr></thead>
    <tbody id="walks">${walks}</tbody></table>
    <p class="note">The leaf is yellow, and each neighbour is filled in its side’s colour. The walk climbs through the
    solid outlines to a block that holds both, and comes down through the dashed ones.</p>
    <p class="note">Grow a square around each black leaf until it touches white: the skeleton is the leaves whose
    square lies in no other.</p>
    <p class="note">A picture that you choose or drop here stays in your browser. Its figures are those of
    <code>quadbench analyze</code>: 4-connected, and with the white padding that makes it a square, shown in pale grey.
    Zooming goes towards the picked leaf, and dragging moves the view.</p>
    </div></div></main><script>${new Markup(script)}</script></body></html>\n`.source;
}
