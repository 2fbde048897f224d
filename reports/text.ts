// Names come from users' files and plug-ins. These keep them plain text in every format that a report writes.

import { runsOf } from './runs.ts';

/** One line without the characters that XML forbids or that reorder the text around them. */
export function plain(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]+/g, ' ').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, '\ufffd');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For HTML and SVG, in text and in double-quoted attributes. */
export function escapeXml(text: string): string {
  return plain(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Also breaks up what GitHub would turn into a link or a formula. */
export function escapeMarkdown(text: string): string {
  return plain(text)
    .replace(/[\\`*_[\]<>|&~#$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/^(\s*)([-+](?=\s|-|$))/, '$1\\$2')
    .replace(/^(\s*\d+)([.)](?=\s|$))/, '$1\\$2');
}

const commands = (characters: string, names: string, wrap: (name: string) => string): [string, string][] =>
  names.split(' ').map((name, index) => [[...characters][index], wrap(name)]);

const symbol = (name: string): string => `$\\${name}$`;

const LATEX = new Map([
  ...commands('&%$#_{}', '& % $ # _ { }', (name) => `\\${name}`),
  // After a row's closing \\, a bare [ or * would be read as its argument.
  ...commands('[]*', '[ ] *', (name) => `{${name}}`),
  ...commands('\\~^<>|', 'backslash asciitilde asciicircum less greater bar', (name) => `\\text${name}{}`),
  ...commands('×·±≤≥≈≠→∞÷√', 'times cdot pm leq geq approx neq rightarrow infty div surd', symbol),
  ...commands('µαβγδεζηθικλ', 'mu alpha beta gamma delta epsilon zeta eta theta iota kappa lambda', symbol),
  ...commands('μνξπρστυφχψω', 'mu nu xi pi rho sigma tau upsilon phi chi psi omega', symbol),
  ...commands('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega', symbol),
  ...commands('ßæÆøØłŁœŒı…§', 'ss ae AE o O l L oe OE i dots S', (name) => `\\${name}{}`),
  ['"', '\\texttt{"}'],
  ['°', '$^\\circ$'],
  ['½', '1/2'],
  ['¼', '1/4'],
  ['¾', '3/4'],
  ...commands('′″', "' ''", (name) => `$${name}$`),
  ...commands('⌈⌉⌊⌋', 'lceil rceil lfloor rfloor', symbol),
  ...commands('⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˢ⁻⁺', '0 1 2 3 4 5 6 7 8 9 n s - +', (name) => `$^{${name}}$`),
  ...commands('₀₁₂₃₄₅₆₇₈₉ₙ', '0 1 2 3 4 5 6 7 8 9 n', (name) => `$_{${name}}$`),
  ...commands('–—−“”‘’\u00a0\u202f\ufffd', "-- --- $-$ `` '' ` ' ~ \\, ?", (name) => name),
]);

/** The combining accents that LaTeX's default font encoding has. */
const ACCENTS = new Map(
  commands(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
    '` \' ^ ~ = u . " r H v c',
    (name) => `\\${name}`,
  ),
);

/** Undefined where pdflatex has no such character, unless a document loads further packages. */
function latexOf(character: string): string | undefined {
  if (LATEX.has(character) || character < '\x7f') return LATEX.get(character) ?? character;
  const [letter, accent, ...more] = character.normalize('NFD');
  if (!/[a-z]/i.test(letter) || !ACCENTS.has(accent) || more.length > 0) return undefined;
  return `${ACCENTS.get(accent)}{${letter === 'i' && accent !== '\u0327' ? '\\i' : letter}}`;
}

/** What pdflatex cannot set is left to LuaLaTeX and XeLaTeX. pdflatex prints the bare letter, or a question mark. */
export function escapeLatex(text: string): string {
  const runs = runsOf([...plain(text).normalize('NFC')], (character) => String(latexOf(character) === undefined));
  const pieces = runs.map((run) => {
    if (latexOf(run[0]) === undefined) {
      const bare = run.map((character) => /^[a-z]/i.exec(character.normalize('NFD'))?.[0] ?? '?');
      return `\\ifdefined\\Umathchar ${run.join('')}\\else ${bare.join('')}\\fi{}`;
    }
    // TeX would join such pairs as `--` into one sign.
    const joins = (at: number): boolean => /^([-–][-–—]|''|,,|[`!?]`)$/.test(run[at] + run[at + 1]);
    return run.map((character, at) => `${latexOf(character)}${joins(at) ? '\\kern0pt{}' : ''}`).join('');
  });
  return pieces.join('');
}

/** Whether `escapeLatex` had to leave something to other engines than pdflatex. */
export const needsUnicodeEngine = (latex: string): boolean => latex.includes('\\ifdefined\\Umathchar');

/** `1 image`, `2,000 images` */
export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString('en-US')} ${number === 1 ? noun : plural}`;
}

/** `a`, `a and b`, `a, b and c` */
export function list(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** The text with a full stop, unless it already ends a sentence. */
export function sentence(text: string): string {
  return /[.?!]["”]?$|^$/.test(text) ? text : `${text}.`;
}
