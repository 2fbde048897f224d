/** Okabe and Ito's colour-blind-safe palette, with wine from Paul Tol's muted scheme in place of its pale yellow. */
export const COLORS = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  orange: '#e69f00',
  sky: '#56b4e9',
  pink: '#cc79a7',
  wine: '#882255',
  black: '#000000',
  /** For floors. */
  grey: '#999999',
} as const;

/** For contenders that name no colour, from Paul Tol's muted scheme. */
export const SPARE_COLORS: readonly string[] = ['#332288', '#999933', '#aa4499', '#117733', '#44aa99', '#cc6677'];
