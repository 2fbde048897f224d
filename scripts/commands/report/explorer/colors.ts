/** Okabe and Ito's, for the sides north, east, south and west. */
export const SIDE_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'] as const;
