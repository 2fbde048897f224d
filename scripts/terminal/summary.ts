// What a run prints: the papers' tables as they are measured, and at the end what held.

import { experimentsOf } from '../../reports/experiment-data.ts';
import { type Grid, gridOf } from '../../reports/tables/grid.ts';
import { sentence } from '../../reports/text.ts';
import type { ExperimentOutline } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import { printCosts } from './costs.ts';
import { gridLines } from './grid-text.ts';
import { print, printParagraph } from './print.ts';
import { printVerdicts } from './verdicts.ts';

/** Beside the papers' tables, more tables of costs than this are left to the report. */
const MOST_COST_TABLES = 3;

/** The tables that carry a paper's number. `results` need hold no more than these experiments, and no claims. */
export function printTables(results: Results, experimentIds?: readonly string[]): void {
  for (const { grid } of numberedTables(results, experimentIds)) {
    printParagraph(`Table ${grid.number}. ${sentence(grid.title)}`);
    for (const line of gridLines(grid)) print(line);
    printParagraph(grid.footnote);
    print();
  }
}

/** What follows `printTables`. With `verbose`, every experiment's costs and every claim. */
export function printSummary(results: Results, { verbose = false }: { readonly verbose?: boolean } = {}): void {
  for (const experiment of verbose ? results.outline.experiments : unanswered(results)) printCosts(results, experiment);
  printVerdicts(results, { verbose });
}

function numberedTables(results: Results, ids?: readonly string[]): { experiment: string; grid: Grid }[] {
  return experimentsOf(results)
    .filter(({ experiment }) => ids?.includes(experiment.id) ?? true)
    .flatMap((measured) =>
      measured.experiment.tables.flatMap((table) => {
        const grid = table.number && gridOf(table, measured);
        return grid ? { experiment: measured.experiment.id, grid } : [];
      }),
    );
}

/** The experiments whose numbers the user wants, and has not found in a paper's table. */
function unanswered(results: Results): readonly ExperimentOutline[] {
  const { outline, run } = results;
  // The papers' tables hold times, and only of the papers' methods.
  if (!run.options.timed || run.options.algorithms) return outline.experiments;
  const tabled = numberedTables(results).map(({ experiment }) => experiment);
  const others = outline.experiments.filter(({ id }) => !tabled.includes(id));
  return tabled.length > 0 && others.length > MOST_COST_TABLES ? [] : others;
}
