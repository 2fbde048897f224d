// The task "label the components", with their statistics, and perimeter and Euler number.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../algorithms/core/vocabulary.ts';
import { COLORS } from '../framework/palette.ts';
import {
  buildOperation,
  type Contender,
  fold,
  type Metrics,
  type Operation,
  type Subject,
  type Task,
} from '../framework/task.ts';
import { oracleGeometry } from '../oracles/components.ts';
import { normalizeLabels } from '../oracles/labels.ts';
import { componentsExchange, labelsExchange, wordsExchange } from './exchanges.ts';
import {
  componentsAnswer,
  componentsChecksum,
  expectedComponents,
  expectedLabeling,
  explainComponents,
  explainLabels,
  type LabeledComponents,
  spotChecksum,
  withoutPadding,
} from './labeling-answers.ts';

export interface LabelingContender<Structure = unknown, Labels extends Counted = Counted, Id extends string = string>
  extends Contender<Structure, Id> {
  readonly task: 'labeling';
  /** The default is 4 alone. */
  readonly connectivities?: readonly Connectivity[];
  /** Gives every black node of the structure its final label. */
  label(structure: Structure, connectivity: Connectivity): Labels;
  /** Writes every pixel of `image`, whatever it held: 0 for white, and one positive number for each component. */
  paint(structure: Structure, labels: Labels, image: Int32Array): void;
  perimeter?(structure: Structure): number;
  euler?(structure: Structure, connectivity: Connectivity): number;
  /** Both at once, where that is cheaper than one after the other. */
  geometry?(structure: Structure, connectivity: Connectivity): { perimeter: number; euler: number };
  /**
   * Replaces build, label and paint in `label-from-pixels`. This call is untimed and may only place the pixels and
   * reserve the label image. The function that it returns is timed, and must do all the work each time.
   */
  fromPixels?(bitmap: Bitmap, connectivity: Connectivity, built: () => Structure): () => Int32Array;
  /** Enters `components-from-pixels`, on the terms of `fromPixels`. The timed function also fills the table. */
  componentsFromPixels?(bitmap: Bitmap, connectivity: Connectivity, built: () => Structure): () => LabeledComponents;
  /** Exact metrics of a built structure, stored with the operation `build`. */
  metrics?(structure: Structure): Metrics;
}

export interface Counted {
  readonly count: number;
}

/** A labeler of any structure, whose id is a type. */
export type Labeler<Id extends string> = LabelingContender<unknown, Counted, Id>;

/** Gives a labeling contender its types and its task. */
export function defineLabeler<Structure, Labels extends Counted, Id extends string = string>(
  contender: Omit<LabelingContender<Structure, Labels, Id>, 'task'>,
): LabelingContender<Structure, Labels, Id> {
  return { ...contender, task: 'labeling' };
}

type Suffixed<Id extends string> = Id | `${Id}-8`;

export type LabelingOperationId =
  | 'build'
  | 'perimeter'
  | Suffixed<
      'label-built' | 'build-and-label' | 'label-from-pixels' | 'components-from-pixels' | 'euler' | 'geometry-built'
    >;

type LabelingOperation<Id extends string> = Operation<LabelingContender, undefined, Id>;

const supports = (contender: LabelingContender, connectivity: Connectivity): boolean =>
  (contender.connectivities ?? [4]).includes(connectivity);

const suffixed = <Id extends string>(id: Id, connectivity: Connectivity): Suffixed<Id> =>
  connectivity === 8 ? `${id}-8` : id;

const expectedLabels = (subject: Subject, connectivity: Connectivity): Int32Array =>
  expectedLabeling(subject, connectivity).labels;

/** The image starts dirty, so that a pixel left unwritten is a wrong answer. */
function painted(contender: LabelingContender, structure: unknown, labels: Counted, subject: Subject): Int32Array {
  const image = new Int32Array(subject.bitmap.pixels.length).fill(-1);
  contender.paint(structure, labels, image);
  const own = withoutPadding(image, subject);
  return normalizeLabels(own, own);
}

function largest(labels: Int32Array): number {
  let count = 0;
  for (let pixel = 0; pixel < labels.length; pixel++) if (labels[pixel] > count) count = labels[pixel];
  return count;
}

/** `label-built` labels a structure that is already built; `build-and-label` builds it first. Neither paints. */
function labelOperation(
  id: 'label-built' | 'build-and-label',
  connectivity: Connectivity,
): LabelingOperation<Suffixed<typeof id>> {
  return {
    id: suffixed(id, connectivity),
    expected: (subject) => expectedLabels(subject, connectivity),
    explain: explainLabels,
    exchange: () => labelsExchange(suffixed(id, connectivity)),
    prepare(contender, subject, built) {
      const { bitmap, parameters } = subject;
      if (!hasStructure(contender) || !supports(contender, connectivity)) return undefined;
      const kept = id === 'label-built' ? built() : undefined;
      const withLabels = <Result>(use: (structure: unknown, labels: Counted) => Result): Result => {
        const structure = kept ?? contender.build(bitmap, parameters);
        const result = use(structure, contender.label(structure, connectivity));
        if (structure !== kept) contender.dispose?.(structure);
        return result;
      };
      const countOf = (_: unknown, labels: Counted): number => labels.count;
      return {
        run: () => withLabels(countOf),
        check() {
          const answer = withLabels((structure, labels) => painted(contender, structure, labels, subject));
          return { answer, checksum: largest(answer) };
        },
      };
    },
  };
}

/** Bytes in, a full Int32 label image out. Every contender writes into an image that is reserved in advance. */
function labelFromPixels(connectivity: Connectivity): LabelingOperation<Suffixed<'label-from-pixels'>> {
  return {
    id: suffixed('label-from-pixels', connectivity),
    expected: (subject) => expectedLabels(subject, connectivity),
    explain: explainLabels,
    exchange: () => labelsExchange(suffixed('label-from-pixels', connectivity)),
    prepare(contender, subject, built) {
      const { bitmap, parameters } = subject;
      if (!supports(contender, connectivity)) return undefined;
      const inSteps = (): (() => Int32Array) => {
        const image = new Int32Array(bitmap.pixels.length).fill(-1);
        return (): Int32Array => {
          const structure = contender.build(bitmap, parameters);
          contender.paint(structure, contender.label(structure, connectivity), image);
          contender.dispose?.(structure);
          return image;
        };
      };
      const labelImage = contender.fromPixels?.(bitmap, connectivity, built) ?? inSteps();
      return {
        run: () => spotChecksum(labelImage()),
        check() {
          // Spoiling the first result shows a contender that did its work outside the timed function.
          labelImage().fill(-1);
          const image = labelImage();
          return { answer: normalizeLabels(withoutPadding(image, subject)), checksum: spotChecksum(image) };
        },
      };
    },
  };
}

/** The same label image, and each component's area, bounding box and centroid. */
function componentsFromPixels(connectivity: Connectivity): LabelingOperation<Suffixed<'components-from-pixels'>> {
  return {
    id: suffixed('components-from-pixels', connectivity),
    expected: (subject) => expectedComponents(subject, connectivity),
    explain: explainComponents,
    exchange: (subject) => componentsExchange(suffixed('components-from-pixels', connectivity), subject),
    prepare(contender, subject, built) {
      const { bitmap } = subject;
      const find = supports(contender, connectivity) && contender.componentsFromPixels?.(bitmap, connectivity, built);
      if (!find) return undefined;
      return {
        run: () => componentsChecksum(find()),
        check() {
          find().labels.fill(-1);
          const components = find();
          const { count, describe, labels } = components;
          const answer = componentsAnswer({ count, describe, labels: withoutPadding(labels, subject) });
          return { answer, checksum: componentsChecksum(components) };
        },
      };
    },
  };
}

type Property = 'perimeter' | 'euler';

function geometryOperation<Id extends string>(
  id: Id,
  properties: readonly Property[],
  connectivity: Connectivity,
): LabelingOperation<Id> {
  return {
    id,
    expected({ bitmap }) {
      const geometry = oracleGeometry(bitmap, connectivity);
      return Int32Array.from(properties, (property) => geometry[property]);
    },
    explain: (_, expected, actual, index) => [
      `query:    ${properties[index] === 'euler' ? 'the Euler number' : 'the perimeter'}`,
      `expected: ${expected[index]}`,
      `actual:   ${actual[index]}`,
    ],
    exchange: () => wordsExchange(id),
    prepare(contender, _, built) {
      const atOnce = contender.geometry && (properties.length > 1 || !contender[properties[0]]);
      if (!supports(contender, connectivity) || !(atOnce || properties.every((name) => contender[name]))) {
        return undefined;
      }
      const structure = built();
      const compute = (): number[] => {
        const both = atOnce ? contender.geometry?.(structure, connectivity) : undefined;
        return properties.map((name) => both?.[name] ?? contender[name]?.(structure, connectivity) ?? Number.NaN);
      };
      return {
        run: () => compute().reduce(fold, 0),
        check() {
          const answer = Int32Array.from(compute());
          return { answer, checksum: answer.reduce(fold, 0) };
        },
      };
    },
  };
}

/** The least that `label-from-pixels` can cost: read each pixel and write each label. */
export const copy: Labeler<'copy'> = defineLabeler({
  id: 'copy',
  title: 'Floor: only reads the pixels and writes a label image',
  color: COLORS.grey,
  connectivities: [4, 8],
  anyShape: true,
  countable: false,
  memory: ({ pixels }) => 9 * pixels,
  build: (bitmap): Bitmap => bitmap,
  label: (): Counted => ({ count: 0 }),
  paint: (bitmap, _, image): void => image.set(bitmap.pixels),
});

/** The floor has nothing to build, and no labels but those that it paints. */
const hasStructure = (contender: LabelingContender): boolean => contender !== copy;

const build: LabelingOperation<'build'> = buildOperation(
  (subject) => expectedLabels(subject, 4),
  (contender, structure, subject) => painted(contender, structure, contender.label(structure, 4), subject),
  (contender, structure) => contender.metrics?.(structure) ?? {},
);

export const labelingTask: Task<LabelingContender, undefined, LabelingOperationId> = {
  id: 'labeling',
  requires: ['label', 'paint'],
  floors: [copy],
  anyShape: true,
  metrics: ['s1', 's2', 's2Facing', 'seamEntries', 'threads', 'words'],
  operations: [
    {
      ...build,
      exchange: () => labelsExchange('build'),
      explain: explainLabels,
      prepare: (contender, subject, built) =>
        hasStructure(contender) ? build.prepare(contender, subject, built) : undefined,
    },
    geometryOperation('perimeter', ['perimeter'], 4),
    ...([4, 8] as const).flatMap((connectivity) => [
      labelOperation('label-built', connectivity),
      labelOperation('build-and-label', connectivity),
      labelFromPixels(connectivity),
      componentsFromPixels(connectivity),
      geometryOperation(suffixed('euler', connectivity), ['euler'], connectivity),
      geometryOperation(suffixed('geometry-built', connectivity), ['perimeter', 'euler'], connectivity),
    ]),
  ],
};
