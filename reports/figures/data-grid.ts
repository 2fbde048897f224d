// A figure's numbers as a table.

import { formatNumber } from '../../results/analysis/estimate.ts';
import { labelOf } from '../experiment-data.ts';
import { formatColumn } from '../tables/cells.ts';
import { footnoteOf, type Grid, type GridColumn } from '../tables/grid.ts';
import type { Dot, Plot } from './plot.ts';

/** A column for each panel where each row is one series, and otherwise a part for each panel. */
export function gridOfPlot(plot: Plot): Grid {
  const { id, title, caption, x, panels } = plot;
  const all = panels.flatMap(({ dots }) => dots);
  const byAlgorithm = all.every((dot) => dot.x === dot.series);
  // A paper can give one algorithm several numbers, and several cases can lie at one place on a numeric axis.
  const repeats = panels.some(({ dots }) => new Set(dots.map((dot) => `${dot.series}\n${dot.x}`)).size < dots.length);
  const rowOf = (dot: Dot): string => (repeats ? `${dot.x}\n${dot.note}` : String(dot.x));
  const rows = [...new Map(all.map((dot) => [rowOf(dot), dot])).values()];
  if (x.kind === 'level' || x.kind === 'number') rows.sort((a, b) => Number(a.x) - Number(b.x));

  const cellsOf = (dots: readonly Dot[], source: GridColumn['source']): Pick<GridColumn, 'source' | 'cells'> => {
    const byRow = new Map(dots.map((dot) => [rowOf(dot), dot]));
    const estimates = rows.map((row) => byRow.get(rowOf(row)));
    return { source, cells: formatColumn(estimates, source === 'paper') };
  };
  const columns = panels.flatMap(({ title, valueTitle, source, dots }): GridColumn[] => {
    if (byAlgorithm) return [{ title, group: valueTitle, ...cellsOf(dots, source) }];
    return plot.series.flatMap(({ id, label }) => {
      const own = dots.filter(({ series }) => series === id);
      return own.length > 0 ? { title: label, group: valueTitle, part: title, ...cellsOf(own, source) } : [];
    });
  });
  const names = rows.map(({ x: place, note }) => {
    const name = typeof place === 'number' ? formatNumber(place) : byAlgorithm ? labelOf(plot, place) : place;
    return repeats && note ? `${name} (${note})` : name;
  });
  return {
    id,
    title,
    caption,
    footnote: footnoteOf(plot.provenance, columns),
    rowTitle: x.title,
    rows: names,
    columns,
  };
}
