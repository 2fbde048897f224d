// The page on the trend across runs.

import { type NamedRun, type Step, stepsOf, trendPlots } from '../figures/trend.ts';
import { type Markup, markup } from '../markup.ts';
import { list } from '../text.ts';
import type { Exhibits } from './exhibits.ts';
import { describeCommit, describeMachine, describeStart } from './method.ts';

export async function historyHtml(history: readonly NamedRun[], exhibits: Exhibits): Promise<Markup> {
  const steps = stepsOf(history);
  const figures: Markup[] = [];
  const trends = trendPlots(steps);
  for (const trend of trends) if (!trend.unchanged) figures.push(await exhibits.figure(trend));
  const unchanged = trends.filter((trend) => trend.unchanged).map(({ experiment }) => `“${experiment}”`);
  const machines = new Map(steps.map(({ machine, results }) => [machine, results.run.machines]));
  const workloads = new Set(steps.map(({ results: { run } }) => `${run.seed} ${run.options.queries}`));
  const legend = Array.from(machines, ([letter, all]) => {
    return markup`<dt>Machine ${letter}</dt><dd>${[...new Set(all.map(describeMachine))].join('; ')}</dd>`;
  });
  const headings = ['Run', 'Started', 'Commit', 'Preset', 'Seed', 'Machine'];
  const formats = new Set(steps.map(({ results: { run } }) => run.migratedFrom === 1));
  const caveats = [
    machines.size > 1 && 'The runs come from different machines, marked by letter.',
    machines.size > 1 && 'Counts and bytes can be compared across machines; times cannot.',
    workloads.size > 1 && 'The runs differ in their seed or number of queries, which alone can move a count.',
    formats.size > 1 && 'Some runs are of the first results format, whose accesses include constant tables.',
  ];
  return markup`<p>The other pages show the last of these runs. Each curve below covers only the cases that all its
    runs share: the same image, at the same level. ${caveats.filter(Boolean).join(' ')}</p>
    <figure class="table"><div class="scroll" tabindex="0" role="region" aria-label="Runs"><table class="numbers">
    <thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${steps.map(runRow)}</tbody></table></div></figure>
    <dl class="facts">${legend}</dl>
    ${unchanged.length > 0 && markup`<p>No shared count changed in ${list(unchanged)}.</p>`}
    ${trends.length > 0 ? figures : markup`<p class="note">These runs share no case to draw a trend of.</p>`}`;
}

function runRow({ name, machine, results: { run } }: Step, index: number): Markup {
  const commit = describeCommit(run.code.project ?? run.code.commit ?? '–');
  const cells = [describeStart(run), commit, run.options.preset, run.seed, machine];
  return markup`<tr><th scope="row">${index + 1}. ${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`;
}
