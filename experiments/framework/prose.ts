/** A template whose line breaks are only for the reader of the code: each, with its indentation, becomes a space. */
export function prose(pieces: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return String.raw({ raw: pieces.map((piece) => piece.replace(/\s*\n\s*/g, ' ')) }, ...values).trim();
}
