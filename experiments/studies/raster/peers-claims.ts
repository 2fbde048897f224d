// The targets for packed on natural images.

import { formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import type { Choice, Judgement } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { imageFact, speedUp } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import {
  type Algorithm,
  BYTES,
  type Data,
  judgeAll,
  LEAVES_PER_PIXEL,
  milliseconds,
  type N,
  type Operation,
  shown,
  TARGET_SOURCE,
} from './measures.ts';

export const TARGET_LEVEL = 10;
const target: Scope<N> = { dataset: 'natural', level: TARGET_LEVEL };

type Judge = (data: Data, algorithm: Algorithm) => Pick<Judgement, 'measured' | 'verdict'>;

const ordinaryArray = (judge: Judge): Choice<N> => ({
  name: 'an ordinary Int32Array as packed’s label image',
  judge: (data) => judge(data, 'packed-copying'),
});

const withoutSimd = (judge: Judge): Choice<N> => ({
  name: 'packed in TypeScript, without SIMD like its rival',
  judge: (data) => judge(data, 'packed-scalar'),
});

const meanGain =
  (rival: Algorithm, operations: readonly Operation[], min: number): Judge =>
  (data, algorithm) =>
    judgeAll(
      operations.map((operation) => data.estimate(speedUp(algorithm, rival, operation), target)),
      { min },
    );

/** `2.9× (2.8–3) as fast, from 1.8× on a.tiff to 4× on b.tiff` */
function gainText(data: Data, measure: Measure<N>): string {
  const mean = formatEstimate(data.estimate(measure, target), '×');
  const points = data.points(measure, target).toSorted((a, b) => a.value - b.value);
  const [worst, best] = [points[0], points[points.length - 1]];
  return prose`${mean} as fast, from ${formatNumber(worst.value)}× on ${worst.image} to ${formatNumber(best.value)}× on
    ${best.image}`;
}

function whereTimeGoes(data: Data, rival: Algorithm, operation: Operation): string {
  const ms = (algorithm: Algorithm, of: Operation): string => shown(data, algorithm, milliseconds(of), target);
  return prose`The images have ${formatNumber(data.estimate(LEAVES_PER_PIXEL, target).value)} leaves per pixel. ${rival}
    takes ${ms(rival, operation)} ms and packed ${ms('packed', operation)} ms. Building alone takes packed
    ${ms('packed', 'build')} ms, and only copying the pixels to a label image takes
    ${ms('copy', 'label-from-pixels')}.`;
}

const atLeast = (min: number): Pick<StudyClaim<N>, 'source' | 'paperValue' | 'paperRange' | 'unit'> => ({
  source: TARGET_SOURCE,
  paperValue: `at least ${min}×`,
  paperRange: { min },
  unit: '× as fast',
});

const meanRule = (rival: Algorithm, operation: string, min: number): string =>
  prose`At level ${TARGET_LEVEL}, the 95 % interval of ${rival}’s time divided by packed’s in ${operation}, as a
    geometric mean over the images, lies above ${min}.`;

const twiceOpenCvJs = meanGain('opencv', ['label-from-pixels', 'label-from-pixels-8'], 2);

const fasterThanOpenCvJs: StudyClaim<N> = {
  ...atLeast(2),
  id: 'packed-against-opencv-js',
  kind: 'target',
  statement: 'From pixels to a label image, packed with SIMD is twice as fast as OpenCV.js without',
  rule: meanRule('opencv', 'each of label-from-pixels and label-from-pixels-8', 2),
  judge: (data) => ({
    ...twiceOpenCvJs(data, 'packed'),
    finding: prose`Against OpenCV.js, which has no SIMD, packed is
      ${gainText(data, speedUp('packed', 'opencv', 'label-from-pixels'))}. 8-connected it is
      ${gainText(data, speedUp('packed', 'opencv', 'label-from-pixels-8'))}.`,
  }),
  evidence: (data) => whereTimeGoes(data, 'opencv', 'label-from-pixels'),
  choices: [withoutSimd(twiceOpenCvJs), ordinaryArray(twiceOpenCvJs)],
};

const tenTimesTlhqt = meanGain('tlhqt', ['geometry-built'], 10);

const fasterGeometry: StudyClaim<N> = {
  ...atLeast(10),
  id: 'packed-geometry',
  kind: 'target',
  statement: 'packed with SIMD finds perimeter and Euler number ten times as fast as the TLHQT without',
  rule: meanRule('tlhqt', 'geometry-built', 10),
  judge: (data) => ({
    ...tenTimesTlhqt(data, 'packed'),
    finding: prose`In WebAssembly with SIMD, against the TLHQT in TypeScript, packed is
      ${gainText(data, speedUp('packed', 'tlhqt', 'geometry-built'))}.`,
  }),
  evidence: (data) =>
    prose`tlhqt visits ${formatNumber(data.estimate(imageFact('blackLeaves'), target).value)} black nodes held in
      ${shown(data, 'tlhqt', BYTES, target)} bytes, and packed reads ${shown(data, 'packed', BYTES, target)} bytes of
      blocks and tiles.`,
  choices: [withoutSimd(tenTimesTlhqt)],
};

function fasterThanNative(id: string, work: string, operation: Operation, min: number): StudyClaim<N> {
  const judge = meanGain('opencv-native', [operation], min);
  return {
    ...atLeast(min),
    id,
    kind: 'target',
    statement: `${work}, packed is ${min} times as fast as native OpenCV`,
    rule: meanRule('opencv-native', operation, min),
    judge: (data) => ({
      ...judge(data, 'packed'),
      finding: prose`In WebAssembly, against native OpenCV with the same input and output, packed is
        ${gainText(data, speedUp('packed', 'opencv-native', operation))}.`,
    }),
    evidence: (data) => whereTimeGoes(data, 'opencv-native', operation),
    choices: [ordinaryArray(judge)],
  };
}

const WORST_GAIN = 1.5;

const onEachImage: Judge = (data, algorithm) => {
  const measure = speedUp(algorithm, 'opencv-native', 'label-from-pixels-8');
  const images = data.images(target, measure);
  // With no image, the whole scope is asked, which says what is missing.
  const scopes = images.length > 0 ? images.map((image) => ({ ...target, images: [image] })) : [target];
  return judgeAll(
    scopes.map((scope) => data.estimate(measure, scope)),
    { min: WORST_GAIN },
  );
};

const worstImage: StudyClaim<N> = {
  ...atLeast(WORST_GAIN),
  id: 'packed-native-worst-image',
  kind: 'target',
  statement: `On its worst image, 8-connected, packed is ${WORST_GAIN} times as fast as native OpenCV`,
  rule: prose`At level ${TARGET_LEVEL}, each image’s own 95 % interval of opencv-native’s time divided by packed’s in
    label-from-pixels-8 lies above ${WORST_GAIN}.`,
  judge(data): Judgement {
    const { measured, verdict } = onEachImage(data, 'packed');
    const points = data.points(speedUp('packed', 'opencv-native', 'label-from-pixels-8'), target);
    const above = points.filter(({ low }) => low >= WORST_GAIN).length;
    const finding = prose`The interval lies above ${WORST_GAIN}× on ${above} of ${points.length} images. The verdict
      rests on ${points.find(({ value }) => value === measured.value)?.image ?? ''}, where packed is
      ${formatEstimate(measured, '×')} as fast.`;
    return { measured, verdict, finding };
  },
  evidence: (data) => whereTimeGoes(data, 'opencv-native', 'label-from-pixels-8'),
  choices: [ordinaryArray(onEachImage)],
};

export const peersClaims: readonly StudyClaim<N>[] = [
  fasterThanNative('packed-native-labels', 'From pixels to 4-connected labels', 'label-from-pixels', 5),
  fasterThanNative('packed-native-labels-8', 'From pixels to 8-connected labels', 'label-from-pixels-8', 4),
  fasterThanNative(
    'packed-native-components-8',
    'From pixels to 8-connected labels with their statistics',
    'components-from-pixels-8',
    4,
  ),
  worstImage,
  fasterThanOpenCvJs,
  fasterGeometry,
];
