// Names come from users' files and plug-ins. These keep them plain text in every format that a report writes.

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
  ...commands('′″', "' ''", (name) => `$${name}$`),
  ...commands('⌈⌉⌊⌋', 'lceil rceil lfloor rfloor', symbol),
  ...commands('⁰¹²³⁴⁵⁶⁷⁸⁹ⁿˢ⁻⁺', '0 1 2 3 4 5 6 7 8 9 n s - +', (name) => `$^{${name}}$`),
  ...commands('₀₁₂₃₄₅₆₇₈₉ₙ', '0 1 2 3 4 5 6 7 8 9 n', (name) => `$_{${name}}$`),
  ...commands('–—−“”‘’\u00a0\u202f\ufffd', "-- --- $-$ `` '' ` ' ~ \\, ?", (name) => name),
]);

export function escapeLatex(text: string): string {
  return Array.from(plain(text), (character) => LATEX.get(character) ?? character).join('');
}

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
