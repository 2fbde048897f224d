// `npm run bench:calibrate`: what the time gate, at its defaults, says on this machine about a known slowdown.
// Each comparison is added to a log as it ends, so the same command goes on where the last one stopped.

import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { seededRandom } from '../../datasets/random.ts';
import type { Trial } from '../../experiments/framework/task.ts';
import { timeSides } from '../../experiments/runner/compare/time-sides.ts';
import { scratchFolder } from '../../experiments/runner/measure/cleanup.ts';
import { type Build, OWN_BUILD_FOLDER } from '../../experiments/runner/measure/worker-process.ts';
import { loadImage } from '../../experiments/runner/plan/case-images.ts';
import { makePlan } from '../../experiments/runner/plan/plan.ts';
import type { PlannedCase } from '../../experiments/runner/plan/planned-case.ts';
import { loadPlugins } from '../../experiments/runner/plugins/load.ts';
import { hashCode } from '../../experiments/runner/provenance.ts';
import { PRESETS } from '../../experiments/runner/timing-constants.ts';
import { DEFAULT_THRESHOLD, type TimedChange } from '../../results/analysis/compare-times.ts';
import { geometricMean, median } from '../../results/analysis/statistics.ts';
import { parseList, positiveNumber, wholeNumber } from '../commands/shared/options.ts';
import { formatTable, print, printNotice } from '../terminal/print.ts';
import { slowed } from './slowdown.ts';

/** One comparison holds all three. Each has processes of its own, so none disturbs another. */
const SERIES = [
  { experiment: 'neighbors-natural', algorithm: 'qtlcld', operation: 'neighbor' },
  { experiment: 'tlhqt-geometry', algorithm: 'samet-tamminen', operation: 'perimeter' },
  { experiment: 'peers', algorithm: 'packed', operation: 'label-from-pixels' },
];
const LEVEL = 7;

interface Comparison {
  readonly percent: number;
  readonly seed: number;
  readonly seconds: number;
  readonly changes: readonly TimedChange[];
}

const options = new Command('bench:calibrate')
  .option('--slowdowns <list>', 'in per cent', parseList, ['0', '10', '5'])
  .option('--trials <count>', 'comparisons for each, with the seeds from 1', wholeNumber('--trials', 1), 20)
  .option('--seconds <limit>', 'start no comparison after this time', positiveNumber('--seconds'), Infinity)
  .option(
    '--log <file>',
    'the comparisons so far',
    `results/runs/gate-${hashCode(OWN_BUILD_FOLDER).slice(0, 12)}.jsonl`,
  )
  .parse()
  .opts<{ slowdowns: string[]; trials: number; seconds: number; log: string }>();
const percents = options.slowdowns.map(wholeNumber('--slowdowns', 0, 99));
const scratch = scratchFolder();

async function planCase({ experiment, algorithm, operation }: (typeof SERIES)[number]): Promise<PlannedCase> {
  const selection = { experiments: [experiment], algorithms: [algorithm], levels: [LEVEL], maxImages: 1 };
  const plan = await makePlan({ ...selection, preset: 'smoke', seed: 1, timed: true }, await loadPlugins(), () => {});
  for (const planned of plan.cases) {
    const operations = planned.operations.filter((each) => each.timed && each.operation.id === operation);
    if (operations.length > 0) return { ...planned, operations };
  }
  throw new Error(`${experiment} does not time ${operation}`);
}

/** The running build, with a plug-in that slows it. Both sides have one, so they differ in one number alone. */
function buildOf(side: 'base' | 'head', percent: number): Build {
  const file = join(scratch, `${side}.mjs`);
  const source = JSON.stringify(new URL('./slowdown.js', import.meta.url));
  writeFileSync(file, `import { slowDown } from ${source};\nslowDown(${percent / 100});\nexport default {};\n`);
  return { folder: OWN_BUILD_FOLDER, plugins: [file] };
}

async function compare(cases: readonly PlannedCase[], percent: number, seed: number): Promise<Comparison> {
  const start = performance.now();
  const builds = { base: buildOf('base', 0), head: buildOf('head', percent) };
  const settings = { ...PRESETS.smoke, seed, threshold: DEFAULT_THRESHOLD / 100 };
  const { changes, ...problems } = await timeSides(cases, builds, settings, () => {});
  if (changes.length < cases.length) throw new Error(`a series was not timed: ${JSON.stringify(problems)}`);
  return { percent, seed, seconds: (performance.now() - start) / 1000, changes };
}

/** The slowdown by other means than the gate's: one process, another clock, and a plain loop. */
async function plainRatio(planned: PlannedCase, percent: number): Promise<number> {
  const { task, contenders } = planned.experiment;
  const [bitmap, parameters] = [await loadImage(planned), {}];
  const { queries } = PRESETS.smoke;
  const subject = { bitmap, parameters, input: task.input?.({ bitmap, parameters, queries, random: seededRandom(1) }) };
  const built = (): unknown => contenders[0].build(bitmap, parameters);
  const bare = planned.operations[0].operation.prepare(contenders[0], subject, built) as Trial;
  const [base, head] = [0, percent / 100].map((share) => slowed(bare, share));
  const time = (trial: Trial): number => {
    const start = process.hrtime.bigint();
    for (let run = 0; run < 10; run++) trial.run();
    return Number(process.hrtime.bigint() - start);
  };
  return median(Array.from({ length: 200 }, () => time(head) / time(base)));
}

async function report(cases: readonly PlannedCase[], done: readonly Comparison[]): Promise<void> {
  const rows = [['slowdown', 'series', 'plain loop', 'gate', 'slower', 'inconclusive', 'unchanged', 'faster', 'pairs']];
  const totals: string[] = [];
  for (const percent of percents) {
    const trials = done.filter((each) => each.percent === percent);
    for (const [index, { algorithm, operation }] of SERIES.entries()) {
      const changes = trials.map((each) => each.changes[index]);
      rows.push([
        `${percent} %`,
        `${algorithm} ${operation}`,
        (await plainRatio(cases[index], percent)).toFixed(3),
        geometricMean(changes.map(({ ratio }) => ratio.value)).toFixed(3),
        ...rows[0].slice(4, 8).map((verdict) => String(changes.filter((each) => each.verdict === verdict).length)),
        String(median(changes.map(({ pairs }) => pairs))),
      ]);
    }
    const failed = trials.filter(({ changes }) => changes.some(({ verdict }) => verdict === 'slower')).length;
    const seconds = Math.round(median(trials.map((each) => each.seconds)));
    totals.push(`at ${percent} %, the gate failed ${failed} of ${trials.length} comparisons, of ${seconds} s each`);
  }
  print([formatTable(rows, 2), ...totals].join('\n'));
}

const cases = await Promise.all(SERIES.map(planCase));
const lines = existsSync(options.log) ? readFileSync(options.log, 'utf8').split('\n') : [];
const done: Comparison[] = lines.filter((line) => line !== '').map((line) => JSON.parse(line));
const open = Array.from({ length: options.trials }, (_, trial) => trial + 1)
  .flatMap((seed) => percents.map((percent) => ({ percent, seed })))
  .filter(({ percent, seed }) => !done.some((each) => each.percent === percent && each.seed === seed));
mkdirSync(dirname(options.log), { recursive: true });
while (open.length > 0 && process.uptime() < options.seconds) {
  const [{ percent, seed }] = open.splice(0, 1);
  const comparison = await compare(cases, percent, seed);
  appendFileSync(options.log, `${JSON.stringify(comparison)}\n`);
  done.push(comparison);
  process.stderr.write(`${percent} %, seed ${seed}: ${comparison.changes.map(({ verdict }) => verdict).join(', ')}\n`);
}
if (open.length > 0) printNotice(`${open.length} comparisons are left; repeat the command to go on`);
else await report(cases, done);
