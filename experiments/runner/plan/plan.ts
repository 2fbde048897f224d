// From the user's choices to the list of cases. Everything that can be wrong with them is found here.

import type { Dataset } from '../../../datasets/dataset.ts';
import { formatMaskOptions } from '../../../datasets/images/mask-options.ts';
import { firstFew } from '../../../datasets/images/notices.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { type NaturalDataset, naturalDataset } from '../../../datasets/natural.ts';
import { caseKey } from '../../../results/format/rows.ts';
import type { LeftOut, RunRecord } from '../../../results/format/run-record.ts';
import type { Experiment, Workload } from '../../framework/experiment.ts';
import type { Size } from '../../framework/task.ts';
import { sha256 } from '../measure/digest.ts';
import { refuseRepeats } from '../plugins/check.ts';
import type { Plugins } from '../plugins/load.ts';
import { PRESETS } from '../timing-constants.ts';
import { imagesOf, loadImage, wholeLevels } from './case-images.ts';
import { withoutGateSeries } from './gate-series.ts';
import { checkNames, type KnownNames, knownNames } from './names.ts';
import type { PlannedCase } from './planned-case.ts';
import { experimentIds, findExperiments, type JoinedExperiment } from './registry.ts';
import type { Selection } from './selection.ts';

export interface PlannedExperiment extends JoinedExperiment {
  /** All that the experiment has, whichever of them the run chose. */
  readonly names: KnownNames;
}

export interface Plan {
  /** Those that have a case, each with the chosen contenders only. */
  readonly experiments: readonly PlannedExperiment[];
  readonly cases: readonly PlannedCase[];
  readonly datasets: readonly Dataset[];
  readonly naturalDatasets: readonly string[];
  readonly images: Readonly<RunRecord['images']>;
  /** Where the user's images are not measured as they are. */
  readonly imageNotes: readonly string[];
  readonly leftToGate: readonly LeftOut[];
  /** Equal for two runs that would measure the same things. */
  readonly hash: string;
}

type Notify = (message: string) => void;

export async function makePlan(selection: Selection, plugins: Plugins, notify: Notify): Promise<Plan> {
  const declared = await chooseExperiments(selection, plugins);
  const narrowed = chooseContenders(declared, selection, notify);
  checkBaseline(selection, narrowed);
  const own = await naturalImages(selection, narrowed, notify);
  const natural = own ? [own, ...plugins.loaded.flatMap((plugin) => plugin.datasets ?? [])] : [];
  refuseRepeatedDatasets(natural, narrowed);
  const naturalIds = natural.map(({ id }) => id);
  const chosen = narrowed.map((experiment): PlannedExperiment => {
    const whole = declared.find(({ id }) => id === experiment.id) as JoinedExperiment;
    checkNames(whole, naturalIds);
    return { ...experiment, names: knownNames(whole, naturalIds) };
  });
  const datasetsOf = ({ dataset }: Workload): readonly Dataset[] => (dataset === 'natural' ? natural : [dataset]);
  const cases = new Map<string, PlannedCase>();
  for (const experiment of chosen) {
    for (const workload of experiment.workloads) {
      for (const dataset of datasetsOf(workload))
        await addCases(cases, experiment, workload, dataset, {
          ...selection,
          whole: selection.whole && dataset === own,
        });
    }
  }
  const { planned, leftToGate } = withoutGateSeries([...cases.values()], selection);
  const experiments = chosen.filter((experiment) => planned.some((each) => each.experiment === experiment));
  const empty = chosen.filter((experiment) => !experiments.includes(experiment)).map(({ id }) => id);
  const levels = selection.levels
    ? `level ${selection.levels.join(', ')}`
    : `the levels of the preset ${selection.preset}`;
  if (planned.length === 0)
    throw new InputError(`no image of ${empty.join(', ')} has ${levels}; choose others with --levels`);
  if (empty.length > 0) notify(`left out ${empty.join(', ')}: no image has ${levels}`);

  const datasets = new Map(
    experiments.flatMap((each) => each.workloads.flatMap(datasetsOf)).map((each) => [each.id, each]),
  );
  const description = planned.map(({ id, experiment, operations }) => [
    caseKey(id),
    experiment.contenders.map((contender) => contender.id),
    operations.map(({ operation, timed }) => [operation.id, timed]),
  ]);
  const given = selection.images && own;
  const onGiven = planned.filter(({ id }) => id.dataset === given?.id);
  const notes = given?.notesOn(onGiven.map(({ id }) => id)) ?? [];
  const padding = paddingNotes(onGiven);
  for (const note of padding) notify(note);
  const sizeOf = (dataset: string, image: string): Size | undefined =>
    dataset === given?.id ? given.sizes.get(image) : undefined;
  return {
    experiments,
    cases: planned,
    datasets: [...datasets.values()],
    naturalDatasets: naturalIds,
    images: (await hashImages(planned, plugins)).map((each) => ({ ...each, ...sizeOf(each.dataset, each.image) })),
    imageNotes: [...notes, ...padding],
    leftToGate,
    hash: sha256(JSON.stringify(description)),
  };
}

/** A name is an experiment's id, or else a paper's, which stands for all its experiments. */
async function chooseExperiments({ experiments: named }: Selection, plugins: Plugins): Promise<JoinedExperiment[]> {
  const ids = experimentIds(plugins.loaded);
  const papers = named.filter((name) => !ids.includes(name));
  const isNamed = (id: string): boolean => named.length === 0 || named.includes(id);
  const candidates = await findExperiments(papers.length > 0 ? ids : ids.filter(isNamed), plugins.loaded);
  const known = [...new Set(candidates.map(({ paper }) => paper.id))];
  const unknown = papers.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const choices = `the experiments are ${ids.join(', ')}; the papers are ${known.join(', ')}`;
    throw new InputError(`unknown experiment "${unknown}"; ${choices}`);
  }
  return candidates.filter(({ id, paper }) => isNamed(id) || papers.includes(paper.id));
}

function chooseContenders(experiments: JoinedExperiment[], selection: Selection, notify: Notify): JoinedExperiment[] {
  const { experiments: named, algorithms } = selection;
  if (!algorithms) return experiments;
  const known = [...new Set(experiments.flatMap(({ contenders }) => contenders.map(({ id }) => id)))];
  const unknown = algorithms.find((algorithm) => !known.includes(algorithm));
  if (unknown !== undefined) {
    const where = named.length > 0 ? ` of ${experiments.map(({ id }) => id).join(', ')}` : '';
    throw new InputError(`unknown algorithm "${unknown}"; the algorithms${where} are ${known.join(', ')}`);
  }
  return experiments.flatMap((experiment) => {
    const contenders = experiment.contenders.filter(({ id }) => algorithms.includes(id));
    if (contenders.length === 0 && named.length > 0)
      notify(`left out ${experiment.id}: it has none of these algorithms`);
    const absent = algorithms.filter((id) => !contenders.some((each) => each.id === id));
    if (contenders.length > 0 && absent.length > 0 && named.length > 0)
      notify(`${experiment.id} is measured without ${absent.join(', ')}, which it does not have`);
    return contenders.length > 0 ? [{ ...experiment, contenders }] : [];
  });
}

/** The natural images, if some experiment uses them. */
async function naturalImages(
  { images: paths, maxImages, preset, mask, whole, levels }: Selection,
  experiments: readonly Experiment[],
  notify: Notify,
): Promise<NaturalDataset | undefined> {
  const needed = experiments.some(({ workloads }) => workloads.some(({ dataset }) => dataset === 'natural'));
  const manner = formatMaskOptions(mask ?? {}) || (whole && '--whole');
  if (manner && !paths) throw new InputError(`${manner} says how to read your own images: add --images`);
  if (!needed && !paths) return undefined;
  const natural = await naturalDataset({ paths, limit: maxImages ?? PRESETS[preset].images, mask, whole, notify });
  if (!needed) notify('--images has no effect: these experiments use no natural images');
  else if (whole && levels) notify('--levels leaves your images alone, since --whole takes each at its own size');
  return needed ? natural : undefined;
}

function refuseRepeatedDatasets(natural: readonly Dataset[], experiments: readonly Experiment[]): void {
  const others = experiments.flatMap(({ workloads }) =>
    workloads.flatMap(({ dataset }) => (dataset === 'natural' || natural.includes(dataset) ? [] : dataset.id)),
  );
  refuseRepeats('dataset', [...natural.map(({ id }) => id), ...new Set(others)]);
}

function checkBaseline({ baseline, algorithms }: Selection, experiments: readonly Experiment[]): void {
  const known = [...new Set(experiments.flatMap(({ contenders }) => contenders.map(({ id }) => id)))];
  if (baseline === undefined || known.includes(baseline)) return;
  const cure = algorithms ? 'add it to --algorithms, or choose' : 'choose';
  throw new InputError(`the baseline "${baseline}" is not in this run; ${cure} one of ${known.join(', ')}`);
}

/** Says who gets a whole image padded, and so has more pixels to work on than its rivals. */
function paddingNotes(cases: readonly PlannedCase[]): string[] {
  const padded = cases.flatMap(({ id, image: { size }, experiment: { task, contenders }, resting }) =>
    !size || size.width * size.height === 4 ** id.level
      ? []
      : contenders.filter((each) => !(task.anyShape && each.anyShape) && !resting?.includes(each.id)),
  );
  const names = [...new Set(padded.map(({ id }) => id))];
  if (names.length === 0) return [];
  return [`Padded with white to a power-of-two square, outside the time, for those that need one: ${firstFew(names)}`];
}

/** Workloads that meet on an image share one case. */
async function addCases(
  cases: Map<string, PlannedCase>,
  experiment: Experiment,
  workload: Workload,
  dataset: Dataset,
  { levels: chosen, whole, algorithms, baseline, preset, seed, timed }: Selection,
): Promise<void> {
  const levels = whole ? wholeLevels(experiment, workload, preset) : (chosen ?? workload.levels[preset]);
  const images = await imagesOf(dataset, levels, { seed, preset, exact: Boolean(whole || chosen) });
  for (const image of images) {
    const id = { experiment: experiment.id, dataset: dataset.id, image: image.name, level: image.level };
    const imagesAtLevel = whole ? images.length : images.filter(({ level }) => level === image.level).length;
    const planned: PlannedCase = cases.get(caseKey(id)) ?? { id, experiment, image, imagesAtLevel, operations: [] };
    cases.set(caseKey(id), planned);
    const resting = algorithms ? [] : (workload.resting?.[preset] ?? []).filter((each) => each !== baseline);
    const alsoResting = (earlier?: readonly string[]): readonly string[] =>
      earlier?.filter((each) => resting.includes(each)) ?? resting;
    planned.resting = alsoResting(planned.resting);
    for (const operation of experiment.task.operations.filter((each) => workload.operations.includes(each.id))) {
      const earlier = planned.operations.find((each) => each.operation === operation);
      const times = timed && workload.timed !== false && !operation.untimed;
      planned.operations[earlier ? planned.operations.indexOf(earlier) : planned.operations.length] = {
        operation,
        timed: times || (earlier?.timed ?? false),
        resting: alsoResting(earlier?.resting),
        untimed: times ? alsoResting(earlier?.untimed) : earlier?.untimed,
      };
    }
  }
}

/** A plug-in's images may come from anywhere, so they are checked and hashed now. Ours follow from the code and seed. */
async function hashImages(cases: readonly PlannedCase[], { loaded }: Plugins): Promise<Plan['images']> {
  const foreign = new Set(
    loaded.flatMap(({ datasets = [], experiments = [] }) => [
      ...datasets.map(({ id }) => id),
      ...experiments.flatMap(({ workloads }) =>
        workloads.flatMap(({ dataset }) => (dataset === 'natural' ? [] : dataset.id)),
      ),
    ]),
  );
  const hashes = new Map<string, Plan['images'][number]>();
  for (const planned of cases) {
    const { dataset, level } = planned.id;
    const image = planned.image.hash ? planned.id.image : `${planned.id.image} at level ${level}`;
    const key = JSON.stringify([dataset, image]);
    if (hashes.has(key) || !(planned.image.hash || foreign.has(dataset))) continue;
    hashes.set(key, { dataset, image, hash: planned.image.hash ?? sha256((await loadImage(planned)).pixels) });
  }
  return [...hashes.values()];
}

/** Cases are dealt out level by level, so that shards get like shares of the large images. */
export function shardOf(
  cases: readonly PlannedCase[],
  shard: { index: number; count: number } | undefined,
): PlannedCase[] {
  if (!shard) return [...cases];
  const dealt = cases.toSorted((a, b) => b.id.level - a.id.level);
  const own = new Set(dealt.filter((_, position) => position % shard.count === shard.index - 1));
  return cases.filter((planned) => own.has(planned));
}
