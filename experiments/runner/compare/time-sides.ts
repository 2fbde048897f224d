// Times two sides against each other: fresh pairs of processes take turns until each series is clear.

import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import { seededRandom } from '../../../datasets/random.ts';
import {
  judgeRatios,
  LOOKS,
  ratioOfRounds,
  type TimeComparison,
  type TimedChange,
} from '../../../results/analysis/compare-times.ts';
import { groupBy, grouped } from '../../../results/analysis/groups.ts';
import { geometricMean, median } from '../../../results/analysis/statistics.ts';
import type { SeriesId } from '../../../results/format/rows.ts';
import type { Problem } from '../../../results/format/run-record.ts';
import type { Contender } from '../../framework/task.ts';
import { Contest, seriesOf } from '../measure/contest.ts';
import { contendersTooLarge, defaultMemoryLimit, imageTooLarge } from '../measure/memory.ts';
import { caseOn, describeImage } from '../measure/open-case.ts';
import type { ContenderOutcome } from '../measure/outcome.ts';
import { WorkerPool } from '../measure/worker-pool.ts';
import type { Build } from '../measure/worker-process.ts';
import { loadImage } from '../plan/case-images.ts';
import { isTimed, type PlannedCase } from '../plan/planned-case.ts';
import { GATE, type Preset } from '../timing-constants.ts';

export type Builds = Readonly<Record<'base' | 'head', Build>>;

type Problems = Record<'failures' | 'vanished' | 'unmatched', Problem[]>;

export interface TimingSettings extends Preset {
  readonly seed: number;
  /** The smallest change that counts, as a fraction. */
  readonly threshold: number;
}

/** One contender's operation on a case, on both sides. */
interface Series {
  readonly id: SeriesId;
  readonly planned: PlannedCase;
  readonly contender: Contender;
  readonly pairs: { base: number; head: number; ratio: number }[];
  open: boolean;
}

interface PairSettings extends TimingSettings {
  /** The number of the pair, which seeds its queries and its order. */
  readonly draw: number;
  /** Contenders whose wrong answer has been shown already. */
  readonly explained: Set<string>;
}

/** `isSettled` is asked at each look, and ends the timing although some series are unclear. */
export async function timeSides(
  cases: readonly PlannedCase[],
  builds: Builds,
  settings: TimingSettings,
  onPair: (pair: number, open: number) => void,
  isSettled: (soFar: TimeComparison) => boolean = () => false,
): Promise<TimeComparison> {
  const all = listSeries(cases);
  const problems: Problems = { failures: [], vanished: [], unmatched: [] };
  const explained = new Set<string>();
  const measured = (): Series[] => all.filter(({ pairs }) => pairs.length >= LOOKS[0]);
  const judge = ({ id, pairs }: Series, judged: number): TimedChange => ({
    ...id,
    ...judgeRatios(
      pairs.map(({ ratio }) => ratio),
      judged,
      settings.threshold,
    ),
    base: geometricMean(pairs.map(({ base }) => base)),
    head: geometricMean(pairs.map(({ head }) => head)),
    pairs: pairs.length,
  });
  let judged = 0;
  const soFar = (): TimeComparison => ({
    threshold: settings.threshold,
    changes: measured().map((series) => judge(series, judged)),
    ...problems,
  });
  for (let pair = 1; pair <= LOOKS[LOOKS.length - 1] && all.some(({ open }) => open); pair++) {
    const open = all.filter((series) => series.open);
    onPair(pair, open.length);
    for (const group of groupBy(open, ({ id }) => `${id.experiment} ${id.algorithm}`)) {
      await measurePair(group, builds, { ...settings, draw: pair, explained }, problems);
    }
    if (!LOOKS.includes(pair)) continue;
    judged ||= measured().length;
    for (const series of all) series.open &&= judge(series, judged).verdict === 'inconclusive';
    if (isSettled(soFar())) break;
  }
  return soFar();
}

function listSeries(cases: readonly PlannedCase[]): Series[] {
  return cases.flatMap((planned) => {
    const { task, contenders } = planned.experiment;
    return contenders
      .filter((contender) => !task.floors?.includes(contender))
      .flatMap((contender) =>
        planned.operations
          .filter((each) => isTimed(each, contender.id))
          .map(({ operation }) => {
            const id = { ...planned.id, algorithm: contender.id, operation: operation.id };
            return { id, planned, contender, pairs: [], open: true };
          }),
      );
  });
}

const images = new WeakMap<PlannedCase, Bitmap>();
/** Images up to this level are kept between pairs, since making one can take longer than timing it. */
const KEPT_LEVEL = 9;

async function imageOf(planned: PlannedCase): Promise<Bitmap> {
  const bitmap = images.get(planned) ?? (await loadImage(planned));
  if (planned.id.level <= KEPT_LEVEL) images.set(planned, bitmap);
  return bitmap;
}

/** Adds a pair to each of one contender's open series in one experiment. */
async function measurePair(
  all: readonly Series[],
  builds: Builds,
  settings: PairSettings,
  problems: Problems,
): Promise<void> {
  const { contender, id } = all[0];
  const sides = (['base', 'head'] as const).map((side) => ({
    name: `${side} ${contender.id}`,
    contender,
    experiment: id.experiment,
    build: builds[side],
  }));
  const pool = new WorkerPool();
  const contest = new Contest(pool, { ...GATE, asReleased: true }, settings.explained);
  try {
    for (const group of grouped(all, ({ planned }) => planned).values()) {
      const { planned } = group[0];
      const about = { ...planned.id, algorithm: contender.id };
      const unfit = settings.draw === 1 ? await tooLarge(planned, contender) : undefined;
      if (unfit) {
        problems.unmatched.push({ ...about, kind: 'skipped', message: unfit });
        for (const series of group) series.open = false;
        continue;
      }
      const operations = planned.operations.filter(({ operation }) =>
        group.some((series) => series.id.operation === operation.id),
      );
      const asked = new Map(
        operations.map(({ operation }) => [operation, { passes: 1, budgetMs: GATE.cellMs, leastRounds: 1 }]),
      );
      const [base, head] = sides.map((side): ContenderOutcome => ({ ...side, asked, operations: new Map() }));
      const on = caseOn(planned, await imageOf(planned), [base, head], settings);
      await contest.time(
        seriesOf(on, () => true),
        seededRandom(settings.seed, 'order', on.key, settings.draw),
      );
      if (head.problem && head.problem.kind !== 'skipped') problems.failures.push({ ...about, ...head.problem });
      else if (base.problem) {
        problems.unmatched.push({ ...about, ...base.problem, message: `in the base, ${base.problem.message}` });
      } else if (head.problem) problems.vanished.push({ ...about, ...head.problem });
      else for (const { id } of group) noteOneSided(id, base, head, problems);
      for (const series of group) addPair(series, base, head);
      if (![base, head].some(({ problem }) => problem?.kind === 'hung' || problem?.kind === 'skipped')) continue;
      for (const series of all) series.open = false;
      return;
    }
  } finally {
    await pool.stop();
  }
}

async function tooLarge(planned: PlannedCase, contender: Contender): Promise<string | undefined> {
  // Both sides hold the image at once.
  const limit = defaultMemoryLimit() / 2;
  const { level } = planned.id;
  return (
    imageTooLarge(level, limit) ??
    contendersTooLarge([contender], describeImage(await imageOf(planned), level), limit).get(contender)
  );
}

function noteOneSided(id: SeriesId, base: ContenderOutcome, head: ContenderOutcome, problems: Problems): void {
  const [before, after] = [base, head].map(({ operations }) => operations.has(id.operation));
  if (before === after) return;
  const message = `${before ? 'the working tree' : 'the base'} lacks this operation`;
  (before ? problems.vanished : problems.unmatched).push({ ...id, kind: 'skipped', message });
}

function addPair(series: Series, ...outcomes: [ContenderOutcome, ContenderOutcome]): void {
  const [base, head] = outcomes.map(({ problem, operations }) =>
    problem ? undefined : operations.get(series.id.operation)?.passes[0]?.times,
  );
  if (base && head) {
    series.pairs.push({ base: median(base), head: median(head), ratio: ratioOfRounds(base, head) });
  } else {
    series.open = false;
    series.pairs.length = 0;
  }
}
