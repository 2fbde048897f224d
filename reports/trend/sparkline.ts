// A curve of a history, small enough for a table's cell.

import { groupBy } from '../../results/analysis/groups.ts';
import { median } from '../../results/analysis/statistics.ts';
import type { Curve } from '../../results/history/trend.ts';
import { INK } from '../figures/theme.ts';
import { type Markup, markup } from '../markup.ts';

const [WIDTH, HEIGHT, MARGIN] = [160, 28, 3];
/** The height spans at least this ratio, so that noise looks like noise. */
const LEAST_RANGE = Math.log(1.5);
const CHANGE_COLOR = '#d55e00';

/** The curves are one metric on successive sets of cases. Runs that share a column of pixels show as their median. */
export function sparkline(curves: readonly Curve[], runs: number, label: string): Markup {
  const column = (run: number): number => Math.round(MARGIN + ((WIDTH - 2 * MARGIN) * run) / Math.max(runs - 1, 1));
  const lines = curves.map(({ metric, points }) => {
    const drawn = points.flatMap(({ run, value, relative }) => {
      if (metric === 'time' && relative === undefined) return [];
      return { x: column(run), y: metric === 'time' ? Math.log(relative ?? 1) : Math.log1p(value) };
    });
    return groupBy(drawn, ({ x }) => x).map((same) => ({ x: same[0].x, y: median(same.map(({ y }) => y)) }));
  });
  const heights = lines.flat().map(({ y }) => y);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const range = Math.max(high - low, curves[0].metric === 'time' ? LEAST_RANGE : 1e-9);
  const row = (y: number): string => (HEIGHT / 2 - ((y - (low + high) / 2) / range) * (HEIGHT - 2 * MARGIN)).toFixed(1);
  // Each line starts with a stroke of no length, whose round cap shows a curve of one run.
  const path = lines.map((line) =>
    line.map(({ x, y }, at) => `${at ? 'L' : 'M'}${x} ${row(y)}${at ? '' : 'h0'}`).join(''),
  );
  const marks = curves.flatMap(({ changes }) => changes.map(({ run }) => `M${column(run)} 0V${HEIGHT}`));
  return markup`<svg width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" fill="none"
    role="img" aria-label="${label}">
    ${marks.length > 0 && markup`<path d="${marks.join('')}" stroke="${CHANGE_COLOR}"/>`}
    <path d="${path.join('')}" stroke="${INK}" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
}
