// The figures' one typeface. It is installed with the package, so that no file depends on the machine's fonts.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import type subsetFont from 'subset-font';
import { FONT_NAME } from './theme.ts';

export type Weight = 'normal' | 'bold';
export const WEIGHTS: readonly Weight[] = ['normal', 'bold'];

const read = (path: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${path}`));

export const fontLicence = (): string => read('LICENSE_FONT').toString('utf8');

const openFont = (file: Buffer): Font => create(file) as Font;

const FILES = { normal: read('400Regular/Arimo_400Regular.ttf'), bold: read('700Bold/Arimo_700Bold.ttf') };
/** The records of the font's `name` table that hold its copyright, trademark, licence and the licence's address. */
const LICENCE_RECORDS = [0, 7, 13, 14];
/** Without kerning, every format sets text as `advanceOf` measures it. */
const BARE = {
  noHinting: true,
  dropTables: ['GSUB', 'GPOS', 'GDEF', 'STAT', 'gasp'],
  preserveNameIds: LICENCE_RECORDS,
};
/** Most figures need no others, and so share one subset. */
const USUAL = `${String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index))}\u00a0×÷±µ–−…’ⁿ²`;
const FONTS = { normal: openFont(FILES.normal), bold: openFont(FILES.bold) };
const ADVANCES = { normal: new Map<string, number>(), bold: new Map<string, number>() };

export function hasGlyph(character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  return (code >= 0x20 && code < 0x7f) || FONTS.normal.hasGlyphForCodePoint(code);
}

/** In ems. A character that the font lacks gets a whole em, which is enough for a browser's substitute. */
export function advanceOf(character: string, weight: Weight): number {
  let advance = ADVANCES[weight].get(character);
  if (advance === undefined) {
    const font = FONTS[weight];
    const glyph = font.glyphForCodePoint(character.codePointAt(0) ?? 0);
    advance = glyph.id === 0 ? 1 : glyph.advanceWidth / font.unitsPerEm;
    ADVANCES[weight].set(character, advance);
  }
  return advance;
}

/** subset-font starts this many WebAssembly modules, some as it loads, and each reserves gigabytes of addresses. */
const WASM_MODULES = 3;
let subsetter: Promise<typeof subsetFont> | false | undefined;

/** Whether fonts could not be cut down, because a limit on the address space forbids WebAssembly its memory. */
export const subsettingFailed = (): boolean => subsetter === false;

function hasRoomForWasm(): boolean {
  try {
    return Array.from({ length: WASM_MODULES }, () => new WebAssembly.Memory({ initial: 1 })).length > 0;
  } catch {
    return false;
  }
}

async function subset(
  weight: Weight,
  text: string,
  options: Parameters<typeof subsetFont>[2],
): Promise<Buffer | undefined> {
  subsetter ??= hasRoomForWasm() && import('subset-font').then((module) => module.default);
  return subsetter ? (await subsetter)(FILES[weight], text, options) : undefined;
}

const bareFonts: Partial<Record<Weight, Promise<Font>>> = {};

/** Every glyph. One for all figures, since it keeps the outlines that it has read. */
export function bareFont(weight: Weight): Promise<Font> {
  const options = { ...BARE, targetFormat: 'sfnt', keepAllGlyphs: true } as const;
  bareFonts[weight] ??= subset(weight, '', options).then((file) => (file ? openFont(file) : FONTS[weight]));
  return bareFonts[weight];
}

const faces = new Map<string, Promise<string>>();

function fontFace(text: string, weight: Weight): Promise<string> {
  const characters = [...new Set(USUAL + text)].sort().join('');
  const face =
    faces.get(weight + characters) ??
    subset(weight, characters, { ...BARE, targetFormat: 'woff' }).then((file) => {
      const source = `url(data:font/woff;base64,${file?.toString('base64')})`;
      return file ? `@font-face{font-family:${FONT_NAME};font-weight:${weight};src:${source}}` : '';
    });
  faces.set(weight + characters, face);
  return face;
}

/** CSS that carries the glyphs of the text in each weight. */
export async function fontFaces(texts: Readonly<Record<Weight, string>>): Promise<string> {
  const used = WEIGHTS.filter((weight) => texts[weight] !== '');
  const css = (await Promise.all(used.map((weight) => fontFace(texts[weight], weight)))).join('');
  return css && `/* ${FONT_NAME} is under the SIL Open Font License 1.1. */${css}`;
}
