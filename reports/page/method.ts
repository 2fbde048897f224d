// Where and on what the run was measured, and a glossary. The method itself is told in docs/method.md.

import type { Results } from '../../results/format/results.ts';
import type { Machine, RunRecord } from '../../results/format/run-record.ts';
import { datasetTitle, saysHowMany } from '../experiment-data.ts';
import { type Content, type Markup, markup } from '../markup.ts';
import { describeDrift } from '../run-notes.ts';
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
    preset === 'smoke' && timed && 'This is a smoke run: its samples are few, so its timings mean little.',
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
  const terms = GLOSSARY.map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>`);
  const drift = describeDrift(results.run);
  return markup`<dl class="facts">${facts}</dl>${drift && markup`<p>${drift}</p>`}
    ${results.run.migratedFrom === 1 && markup`<p>${FIRST_COUNTS}</p>`}
    <p>Every answer was checked against the pixels before it was timed. The manual’s page <code>docs/method.md</code>
    follows one measurement from the image to the verdict.</p>
    <section id="glossary"><h2>The words in this report</h2><dl class="facts">${terms}</dl></section>
    <p class="key">The typeface is Arimo, under the <a href="font-licence.txt">SIL Open Font License 1.1</a>.</p>`;
}

const FIRST_COUNTS = 'In this run’s format, accesses include constant tables and miss work done in WebAssembly.';

const GLOSSARY: readonly (readonly [term: string, meaning: Content])[] = [
  ['Level', markup`An image of level <i>n</i> has 2<sup><i>n</i></sup> pixels on each side.`],
  ['Contender', 'An algorithm, with the structure that it runs on. It has one colour and one marker throughout.'],
  ['Interval', 'The 95 % confidence interval of a time or a ratio, from the variation between fresh processes.'],
  ['Average', 'Over several images, the geometric mean, or the arithmetic mean where a value is not positive.'],
  ['Accesses, steps', 'Array elements read or written, and loop iterations and calls. Both are the same everywhere.'],
  ['Bytes, allocated', 'The size of a built structure’s buffers, and of all the arrays that an operation makes.'],
  ['Reproduced', 'The whole interval meets the claim’s rule. If it wholly misses it, the claim is not reproduced.'],
  ['Inconclusive', 'The interval straddles the rule, the data are missing, or two runs or two readings disagree.'],
  ['Observation', 'What a paper measured, or stated without proof. A proved bound is what it proved about cost.'],
  ['Identity, target', 'What is true by arithmetic or construction, and what we set ourselves after trials.'],
  ['Reading', 'Another way to judge a claim that the paper’s text allows.'],
  ['Beyond the paper', 'Our tuned forms, other quantities and other inputs. They are never held against a paper.'],
  [
    'Table I, Table A1',
    'A Roman number is that of the paper’s own table. The tables that we add are A1, A2 and so on.',
  ],
];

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
