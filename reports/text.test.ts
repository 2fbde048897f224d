import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markup } from './markup.ts';
import { escapeLatex, escapeMarkdown, plain } from './text.ts';

const punctuated = fc.string({ unit: fc.constantFrom(...'\\{}$&#^_%~<>|[]*`!()"@:/.-+ aw1') });

describe('plain text', () => {
  it('has no line break, control character, lone surrogate or reordering mark', () => {
    expect(plain('a\r\nb\u0000c\ud800d\u202ee 猫🐈')).toBe('a b\ufffdc\ufffdd\ufffde 猫🐈');
  });

  it('is escaped once in markup, however deeply that is nested', () => {
    const inner = markup`<i title="${'"&'}">${'<b>'}</i>`;
    expect(markup`<p>${[inner, 0, false, undefined]}</p>`.source).toBe('<p><i title="&quot;&amp;">&lt;b&gt;</i>0</p>');
  });

  it('leaves no active character in Markdown, and reads back the same', () => {
    fc.assert(
      fc.property(punctuated, (text) => {
        const escaped = escapeMarkdown(text);
        expect(escaped.replace(/\\./g, 'x')).not.toMatch(/[\\`*_[\]<>|&~#$@]|:\/\/|www\.|^\s*([-+]|\d+[.)]) /);
        expect(escaped.replace(/\\(.)/g, '$1')).toBe(text);
      }),
    );
  });

  it('leaves no active character in LaTeX', () => {
    const harmless =
      /\\text(backslash|asciitilde|asciicircum|less|greater|bar)\{\}|\\[&%$#_{}]|\{[[\]*]\}|\\kern0pt\{\}|\\texttt\{"\}/g;
    fc.assert(fc.property(punctuated, (text) => !/[\\{}$&#^_%~[\]*]/.test(escapeLatex(text).replace(harmless, ''))));
  });

  it('keeps the hyphens of an option apart in LaTeX, and writes accents as commands', () => {
    expect(escapeLatex('--band')).toBe('-\\kern0pt{}-band');
    expect(escapeLatex('Dvor\u030cák, naïve')).toBe('Dvo\\v{r}\\\'{a}k, na\\"{\\i}ve');
  });

  it('spells out for LaTeX the symbols that captions use', () => {
    expect(escapeLatex('2–5× in µs, n² ≤ 3')).toBe('2--5$\\times$ in $\\mu$s, n$^{2}$ $\\leq$ 3');
    expect(escapeLatex('Π, B′')).toBe("$\\Pi$, B$'$");
  });
});
