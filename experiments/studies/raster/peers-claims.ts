// The targets for packed on natural images.

import type { StudyClaim } from '../../framework/study.ts';
import type { N } from './measures.ts';
import { speedTarget } from './targets.ts';

export const TARGET_LEVEL = 10;
const scope = { dataset: 'natural', level: TARGET_LEVEL } as const;
const NATIVE = { rival: 'opencv-native', scope, forms: ['packed', 'packed-copying'] } as const;

export const peersClaims: readonly StudyClaim<N>[] = [
  speedTarget({
    ...NATIVE,
    id: 'packed-native-labels-8',
    statement: (times) => `From pixels to 8-connected labels in an ordinary array, packed is ${times} as native OpenCV`,
    min: 4,
    forms: ['packed-copying', 'packed'],
    operations: ['label-from-pixels-8'],
  }),
  speedTarget({
    ...NATIVE,
    id: 'packed-native-labels',
    statement: (times) => `From pixels to 4-connected labels in its own memory, packed is ${times} as native OpenCV`,
    min: 5,
    operations: ['label-from-pixels'],
  }),
  speedTarget({
    ...NATIVE,
    id: 'packed-native-components-8',
    statement: (times) =>
      `With statistics, and 8-connected labels in its own memory, packed is ${times} as native OpenCV`,
    min: 4,
    operations: ['components-from-pixels-8'],
  }),
  speedTarget({
    ...NATIVE,
    id: 'packed-native-worst-image',
    statement: (times) => `On its worst image, 8-connected and in its own memory, packed is ${times} as native OpenCV`,
    min: 1.5,
    operations: ['label-from-pixels-8'],
    onEachImage: true,
  }),
  speedTarget({
    id: 'packed-against-opencv-js',
    statement: (times) => `From pixels to a label image, packed with SIMD is ${times} as OpenCV.js without`,
    min: 2,
    forms: ['packed', 'packed-scalar', 'packed-copying'],
    rival: 'opencv',
    operations: ['label-from-pixels', 'label-from-pixels-8'],
    scope,
  }),
  speedTarget({
    id: 'packed-geometry',
    statement: (times) => `packed with SIMD finds perimeter and Euler number ${times} as the TLHQT without`,
    min: 10,
    forms: ['packed', 'packed-scalar'],
    rival: 'tlhqt',
    operations: ['geometry-built'],
    scope,
  }),
];
