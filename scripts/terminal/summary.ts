// What a run prints: the papers' tables as they are measured, and at the end what held.

import { type Advice, adviceOf, type Mention } from '../../reports/advice.ts';
import { numberedGrids } from '../../reports/answers.ts';
import { ownContenders, ownDatasets } from '../../reports/brought.ts';
import { studiesOf } from '../../reports/claims.ts';
import { costGrids } from '../../reports/costs.ts';
import { type ExperimentData, experimentsOf } from '../../reports/experiment-data.ts';
import { describeDrift, imageNotesOf } from '../../reports/run-notes.ts';
import { describeMargins } from '../../reports/tables/cells.ts';
import { type Grid, headingOf } from '../../reports/tables/grid.ts';
import { sentence } from '../../reports/text.ts';
import { groupBy } from '../../results/analysis/groups.ts';
import type { Results } from '../../results/format/results.ts';
import { gridLines } from './grid-text.ts';
import { paragraph, print } from './print.ts';
import { everyClaimLines, verdictLines } from './verdicts.ts';

/** What a run should print at most, less the two lines that name its results and its report. */
const MOST_LINES = 118;
/** Beside the papers' tables, more tables of costs than this are left to the report. */
const MOST_COST_TABLES = 3;

/** With a plug-in, the papers' tables wait for the summary, so that the plug-in's results come first. */
const waitsForSummary = ({ run }: Results): boolean => run.code.plugins.length > 0;

/** The tables that carry a paper's number. `results` need hold no more than these experiments, and no claims. */
export function printTables(results: Results, experimentIds?: readonly string[]): void {
  if (waitsForSummary(results)) return;
  const chosen = experimentsOf(results).filter(({ experiment }) => experimentIds?.includes(experiment.id) ?? true);
  for (const line of numberedLines(chosen)) print(line);
}

/** What follows `printTables`. With `verbose`, every experiment's costs and every claim. */
export function printSummary(results: Results, { verbose = false }: { readonly verbose?: boolean } = {}): void {
  const { run } = results;
  const studies = studiesOf(results);
  const experiments = studies.flatMap((study) => study.experiments);
  const entered = ownContenders(results).map(({ id }) => id);
  const leading = experiments.filter(({ series }) => series.some(({ id }) => entered.includes(id)));
  const others = (verbose ? experiments : unanswered(experiments, results)).filter((each) => !leading.includes(each));
  const [first, numbered, costs] = [
    costLines(leading, results),
    numberedLines(experiments),
    costLines(others, results),
  ];
  const closing = [
    ...adviceLines(adviceOf(experiments, run).filter(({ own }) => own || verbose)),
    ...[...imageNotesOf(run), describeDrift(run)].filter(Boolean).flatMap((note) => paragraph(note)),
  ];
  const room = MOST_LINES - [first, numbered, costs, closing].flat().length;
  const verdicts = verbose ? everyClaimLines(studies) : verdictLines(studies, room);
  for (const line of [first, waitsForSummary(results) ? numbered : [], costs, verdicts, closing].flat()) print(line);
}

function tableLines(heading: string, grid: Grid): string[] {
  const cells = grid.columns.flatMap((column) => column.cells);
  const margins = describeMargins(cells);
  const note = margins ? grid.footnote.replace(margins, '± holds the 95 % interval.') : grid.footnote;
  return [...paragraph(heading), ...gridLines(grid), ...paragraph(note), ''];
}

function numberedLines(experiments: readonly ExperimentData[]): string[] {
  return numberedGrids(experiments).flatMap((grid) => tableLines(sentence(headingOf(grid)), grid));
}

function costLines(experiments: readonly ExperimentData[], results: Results): string[] {
  return experiments.flatMap((measured) =>
    costGrids(measured, results).flatMap((grid) => tableLines(`${measured.experiment.id}: ${grid.title}`, grid)),
  );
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

function adviceLines(all: readonly Advice[]): string[] {
  const named = (mentions: readonly Mention[], joint: string): string =>
    mentions.map(({ label, cost }) => `${label} ${cost.replaceAll(' ', '\u00a0')}`).join(joint);
  const jobLines = ({ job, chosen, others, unnamed, doubt, remarks }: Advice): string[] => {
    const rest = others.length > 0 && `Then ${named(others, ', ')}${unnamed > 0 ? `, and ${unnamed} more` : ''}.`;
    return paragraph([`${job}: ${named(chosen, ' or ')}.`, rest, doubt, remarks].filter(Boolean).join(' '), '  - ');
  };
  return groupBy(all, ({ data }) => data).flatMap((own) => [
    ...paragraph(`What to use. Data: ${own[0].data}.`),
    ...own.flatMap(jobLines),
    '',
  ]);
}
