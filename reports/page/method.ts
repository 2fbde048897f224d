// How, where and on what the run was measured.

import type { Results } from '../../results/format/results.ts';
import type { Machine, RunRecord } from '../../results/format/run-record.ts';
import { datasetTitle, saysHowMany } from '../experiment-data.ts';
import { type Markup, markup } from '../markup.ts';
import { count } from '../text.ts';

const DIRTY = /-dirty$/;

export function describeMachine({ cpu, cores, memoryBytes, platform, node, v8 }: Machine): string {
  const memory = `${Math.round(memoryBytes / 2 ** 30)} GiB`;
  return `${cpu}, ${count(cores, 'core')}, ${memory}, ${platform}, Node ${node}, V8 ${v8}`;
}

export function describeStart({ startedAt }: RunRecord): string {
  return `${startedAt.slice(0, 10)} ${startedAt.slice(11, 16)} UTC`;
}

/** A run on a dirty tree did not measure the commit that git names. */
export function describeCommit(commit: string): string {
  return `${commit.replace(DIRTY, '').slice(0, 12)}${DIRTY.test(commit) ? ' with uncommitted changes' : ''}`;
}

/** What a reader must know before trusting the numbers. */
export function warningsOf({ run: { options, complete, problems }, outline }: Results): string[] {
  const { preset, timed, shard, algorithms, levels } = options;
  const errors = outline.experiments.flatMap((experiment) => experiment.errors ?? []);
  const failures = problems.filter(({ kind }) => kind !== 'skipped').length + errors.length;
  return [
    preset === 'smoke' &&
      timed &&
      'This is a smoke run: its images are tiny and its samples few, so its timings mean little.',
    !timed && 'This run took no timings. It holds only checked answers, counts and bytes.',
    !complete && 'This run is unfinished: some of its cases are missing.',
    shard && `This is shard ${shard.index} of ${shard.count}, which holds only a part of the cases.`,
    algorithms && `This run was limited to these algorithms: ${algorithms.join(', ')}.`,
    levels && `This run was limited to these levels: ${levels.join(', ')}.`,
    failures > 0 && `This run had ${count(failures, 'failure')}: see “Failures and skips” in the overview.`,
  ].filter((warning) => typeof warning === 'string');
}

export function methodHtml(results: Results): Markup {
  const facts = factsOf(results).map(([term, texts]) => {
    return texts.length > 0 && markup`<dt>${term}</dt>${texts.map((text) => markup`<dd>${text}</dd>`)}`;
  });
  return markup`<dl class="facts">${facts}</dl>
    <p><b>Check, then time.</b> On every case, which is one image at one level, each contender’s answers are compared
    with those of a plain oracle that works on pixels. A contender that is wrong gets no timing. Level <i>n</i> means
    2<sup><i>n</i></sup>&nbsp;×&nbsp;2<sup><i>n</i></sup> pixels.</p>
    ${results.run.options.timed && TIMING}
    <p><b>Counts.</b> An access is one array element read or written.
    ${results.run.migratedFrom === 1 ? FIRST_COUNTS : COUNTS}
    Bytes are the sizes of the buffers that a built structure holds. Counts are taken in a separate, instrumented
    process, so no timed code holds a counter. They are exact and the same on every machine, and decide claims about
    growth.</p>
    <p><b>Averages.</b> Unless a caption says otherwise, a value over several images is their geometric mean, or their
    arithmetic mean where some value is not positive.</p>
    <p><b>Figures and tables.</b> An algorithm has one colour and one marker throughout. Contenders at the same level or
    in the same row are drawn slightly apart, so that none hides another. Dashed curves and shaded columns are a paper’s
    own numbers. Point at a marker for its value and interval, or reach the panel with Tab and use the arrow keys. Pick
    series in the legend to fade the others.</p>
    <p><b>Verdicts.</b> Each claim has a rule that follows its words, and is printed with it. The
    claim is <i>reproduced</i> if the measurement meets the rule with its whole interval, <i>not reproduced</i> if the
    whole interval misses it, and otherwise <i>inconclusive</i>. So is a claim for which the run lacks data, or whose
    verdict changes in a repeat with another seed. The papers’ machines are gone: compare their ratios with ours, not
    their times.</p>
    <p><b>Kinds.</b> A <i>measurement</i> is what a paper observed, and a <i>bound</i> what it proved about cost. Only
    these count as reproduced. An <i>identity</i> is true by arithmetic or construction, and holds or fails. A
    <i>target</i> is our own, and is met or missed.</p>
    <p><b>Choices.</b> Where a paper leaves something open that could move a verdict, the claim is judged again under
    each other defensible choice. The verdict is <i>robust</i> if it is the same under all that the run could try.</p>`;
}

const FIRST_COUNTS = 'In this run’s format, they include constant tables and miss work done in WebAssembly.';
const COUNTS = `Constant tables are left out. Steps are loop iterations and function calls, in WebAssembly too.
  Allocated is the bytes of the typed arrays made.`;

const TIMING = markup`<p><b>Times.</b> A sample is a loop over work prepared in advance, folded into a checksum that is
  verified. The loop’s own cost is not subtracted, and building is timed apart from querying. Each contender runs in
  fresh processes of its own, so that none shares compiler state with another. One process measures at a time, and they
  take turns in seeded, shuffled rounds. A time is the geometric mean, over processes, of each one’s median round.
  Ratios are taken within a round. Intervals are Student’s, at 95&nbsp;%, from the variation between processes.
  They leave out the machine’s drift, so another run can fall outside them: a ratio at times, and a plain time often.</p>`;

function factsOf({ run, outline, rows }: Results): [string, string[]][] {
  const { options, code } = run;
  const processes = count(options.processes, 'process', 'processes');
  const sampling = `${processes} per contender, ${count(options.rounds, 'round')} in each for most cases`;
  const duration = run.seconds < 120 ? `${Math.round(run.seconds)} s` : `${Math.round(run.seconds / 60)} min`;
  const datasets = [...new Set(rows.map(({ dataset }) => dataset))].map((id) => {
    const images = new Set(rows.filter(({ dataset }) => dataset === id).map(({ image }) => image));
    const title = datasetTitle(outline.datasets, id);
    return images.size === 1 || saysHowMany(title, images.size) ? title : `${title} (${count(images.size, 'image')})`;
  });
  return [
    ['Machine', [...new Set(run.machines.map(describeMachine))]],
    ['Run', [`${describeStart(run)}, ${duration}, preset ${options.preset}, seed ${run.seed}`]],
    [
      'Sampling',
      [`${options.timed ? sampling : 'No timings'}; ${count(options.queries, 'query', 'queries')} an image`],
    ],
    ['Code', [`quadbench ${code.version}${code.commit ? `, commit ${describeCommit(code.commit)}` : ''}`]],
    ['Your code', code.project ? [`commit ${describeCommit(code.project)}`] : []],
    ['Plug-ins', code.plugins.map(({ name }) => name)],
    ['Programs', Object.entries(run.programs ?? {}).map(([id, version]) => `${id}: ${version}`)],
    ['Data', datasets],
    ['Mask options', options.mask ? [options.mask] : []],
  ];
}
