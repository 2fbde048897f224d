// What a user should hear about files that could not be made as they should.

import { subsettingFailed } from './figures/font.ts';
import { UNICODE_ADVICE } from './tables/latex.ts';
import { list, needsUnicodeEngine } from './text.ts';

const someOf = (items: readonly string[], noun: string): string =>
  list(items.length > 4 ? [...items.slice(0, 3), `${items.length - 3} more ${noun}`] : items);

export function fontWarnings(undrawable: readonly string[]): string[] {
  const words = [...new Set(undrawable)];
  const effect = 'PNG and PDF figures show boxes there; the pages and SVG files leave them to the browser’s fonts';
  return words.length > 0 ? [`the figures’ font lacks characters of ${someOf(words, 'words')}. ${effect}`] : [];
}

export function fileWarnings(files: ReadonlyMap<string, unknown>): string[] {
  const foreign = [...files].flatMap(([path, content]) =>
    path.endsWith('.tex') && needsUnicodeEngine(String(content)) ? path : [],
  );
  const warnings = [
    foreign.length > 0 && `pdflatex cannot set some characters in ${someOf(foreign, 'files')}; ${UNICODE_ADVICE}`,
    subsettingFailed() &&
      'WebAssembly gets no memory here, as under `ulimit -v`, so the pages and SVG files do not carry' +
        ' their font; a browser shows Arial or Helvetica in its place',
  ];
  return warnings.filter((warning) => warning !== false);
}
