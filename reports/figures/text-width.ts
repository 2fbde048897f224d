// Fits text into a width, measured in the figures' own font.

import { advanceOf } from './font.ts';

export function textWidth(text: string, fontSize: number, bold = false): number {
  let width = 0;
  for (const character of text) width += advanceOf(character, bold ? 'bold' : 'normal');
  return Math.ceil(width * fontSize);
}

/** Lines no wider than `width`. A word that is wider breaks after its punctuation, or failing that anywhere. */
export function wrap(text: string, width: number, fontSize: number, bold = false): string[] {
  const fits = (line: string): boolean => textWidth(line.replace(/ $/, ''), fontSize, bold) <= width;
  const pieces = text
    .split(/(?<= )/)
    .flatMap((word) => (fits(word) ? word : word.split(/(?<=[-_./\u00a0])/)))
    .flatMap((piece) => (fits(piece) ? piece : [...piece]));
  const lines = [''];
  for (const piece of pieces) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.replace(/ $/, ''));
}

/** Cuts from the middle, since file names tend to differ at their ends. */
export function shorten(text: string, width: number, fontSize: number, bold = false): string {
  const characters = [...text];
  let short = text;
  for (let kept = Math.min(characters.length >> 1, width); kept > 0; kept--) {
    if (textWidth(short, fontSize, bold) <= width) break;
    short = `${characters.slice(0, kept).join('')}…${characters.slice(-kept).join('')}`;
  }
  return short;
}

/** Shortens different names to different labels: those that would read alike keep the place where they part. */
export function shortenApart(names: readonly string[], width: number, fontSize: number): string[] {
  const plainly = names.map((name) => shorten(name, width, fontSize));
  const labels = names.map((name, index) => {
    const alike = names.filter((_, other) => plainly[other] === plainly[index]).map((each) => [...each]);
    if (alike.length === 1) return plainly[index];
    const parting = alike[0].findIndex((character, at) => alike.some((each) => each[at] !== character));
    const [head, tail] = [[...name].slice(0, 4), [...name].slice(Math.max(4, parting - 3))];
    return shorten(`${head.join('')}…${tail.join('')}`, width, fontSize);
  });
  return labels.map((label, index) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : shorten(`${label} #${index + 1}`, width, fontSize),
  );
}
