// What a run prints: the papers' tables as they are measured, and at the end what held.

import { type Advice, adviceOf, type Mention } from '../../reports/advice.ts';
import { numberedGrids } from '../../reports/answers.ts';
import { ownContenders, ownDatasets } from '../../reports/brought.ts';
import { costGrids } from '../../reports/costs.ts';
import { type ExperimentData, experimentsOf } from '../../reports/experiment-data.ts';
import { describeDrift } from '../../reports/run-notes.ts';
import { type Grid, headingOf } from '../../reports/tables/grid.ts';
import { sentence } from '../../reports/text.ts';
import type { Results } from '../../results/format/results.ts';
import { groupBy } from '../../results/history/entry.ts';
import { gridLines } from './grid-text.ts';
import { print, printParagraph } from './print.ts';
import { printEveryClaim, printVerdicts } from './verdicts.ts';

/** Beside the papers' tables, more tables of costs than this are left to the report. */
const MOST_COST_TABLES = 3;

/** With a plug-in, the papers' tables wait for the summary, so that the plug-in's results come first. */
const waitsForSummary = ({ run }: Results): boolean => run.code.plugins.length > 0;

/** The tables that carry a paper's number. `results` need hold no more than these experiments, and no claims. */
export function printTables(results: Results, experimentIds?: readonly string[]): void {
  if (waitsForSummary(results)) return;
  printNumbered(experimentsOf(results).filter(({ experiment }) => experimentIds?.includes(experiment.id) ?? true));
}

/** What follows `printTables`. With `verbose`, every experiment's costs and every claim. */
export function printSummary(results: Results, { verbose = false }: { readonly verbose?: boolean } = {}): void {
  const { run } = results;
  const experiments = experimentsOf(results);
  const entered = ownContenders(results).map(({ id }) => id);
  const leading = experiments.filter(({ series }) => series.some(({ id }) => entered.includes(id)));
  printCosts(leading, results);
  if (waitsForSummary(results)) printNumbered(experiments);
  const others = (verbose ? experiments : unanswered(experiments, results)).filter((each) => !leading.includes(each));
  printCosts(others, results);
  (verbose ? printEveryClaim : printVerdicts)(results);
  printAdvice(adviceOf(experiments, run).filter(({ own }) => own || verbose));
  const notes = [...((run as { imageNotes?: string[] }).imageNotes ?? []), describeDrift(run)].filter(Boolean);
  for (const note of notes) printParagraph(note);
}

function printGrid(heading: string, grid: Grid): void {
  printParagraph(heading);
  for (const line of gridLines(grid)) print(line);
  printParagraph(grid.footnote);
  print();
}

function printNumbered(experiments: readonly ExperimentData[]): void {
  for (const grid of numberedGrids(experiments)) printGrid(sentence(headingOf(grid)), grid);
}

function printCosts(experiments: readonly ExperimentData[], results: Results): void {
  for (const measured of experiments) {
    for (const grid of costGrids(measured, results)) printGrid(`${measured.experiment.id}: ${grid.title}`, grid);
  }
}

/** The experiments whose numbers the user wants, and has not found in a paper's table. */
function unanswered(experiments: readonly ExperimentData[], { run }: Results): readonly ExperimentData[] {
  // The papers' tables hold times, and only of the papers' methods.
  if (!run.options.timed || run.options.algorithms) return experiments;
  const untabled = experiments.filter((measured) => numberedGrids([measured]).length === 0);
  if (untabled.length > MOST_COST_TABLES && untabled.length < experiments.length) return [];
  const hasOwnImages = ({ experiment }: ExperimentData): boolean =>
    experiment.cases.some(([dataset]) => ownDatasets(run).includes(dataset));
  return experiments.filter((measured) => untabled.includes(measured) || hasOwnImages(measured));
}

function printAdvice(all: readonly Advice[]): void {
  const named = (mentions: readonly Mention[], joint: string): string =>
    mentions.map(({ label, cost }) => `${label} ${cost}`.replaceAll(' ', '\u00a0')).join(joint);
  for (const own of groupBy(all, ({ data }) => data)) {
    printParagraph(`What to use on: ${own[0].data}`);
    for (const { job, chosen, others, unnamed, doubt, remarks } of own) {
      const rest = others.length > 0 ? ` Then ${named(others, ', ')}${unnamed ? `, and ${unnamed} more` : ''}.` : '';
      printParagraph([`${job}: ${named(chosen, ' or ')}.${rest}`, doubt, remarks].filter(Boolean).join(' '), '  - ');
    }
    print();
  }
}
