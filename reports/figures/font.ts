// The figures' one typeface. It is installed with the package, so that no file depends on the machine's fonts.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import subsetFont from 'subset-font';
import { FONT_NAME } from './theme.ts';

export type Weight = 'normal' | 'bold';
export const WEIGHTS: readonly Weight[] = ['normal', 'bold'];

const read = (name: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`));

const openFont = (file: Buffer): Font => create(file) as Font;

const FILES = { normal: read('400Regular'), bold: read('700Bold') };
const BARE = { noHinting: true, dropTables: ['GSUB', 'GPOS', 'GDEF', 'STAT', 'gasp'] };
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

/** A font file with only the glyphs of `text`. Without kerning, every format sets text as `advanceOf` measures it. */
export function fontFor(text: string, weight: Weight, targetFormat: 'sfnt' | 'woff'): Promise<Buffer> {
  return subsetFont(FILES[weight], [...new Set(text)].join(''), { ...BARE, targetFormat });
}

const bareFonts: Partial<Record<Weight, Promise<Font>>> = {};

/** Every glyph, set as `fontFor` sets it. One for all figures, since it keeps the outlines that it has read. */
export function bareFont(weight: Weight): Promise<Font> {
  const options = { ...BARE, targetFormat: 'sfnt', keepAllGlyphs: true } as const;
  bareFonts[weight] ??= subsetFont(FILES[weight], '', options).then(openFont);
  return bareFonts[weight];
}

/** CSS that carries the glyphs of the text in each weight. */
export async function fontFaces(texts: Readonly<Record<Weight, string>>): Promise<string> {
  const faces = WEIGHTS.filter((weight) => texts[weight] !== '').map(async (weight) => {
    const data = (await fontFor(texts[weight], weight, 'woff')).toString('base64');
    return `@font-face{font-family:${FONT_NAME};font-weight:${weight};src:url(data:font/woff;base64,${data})}`;
  });
  return (await Promise.all(faces)).join('');
}
