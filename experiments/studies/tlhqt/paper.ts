// The printed tables of Unnikrishnan et al., under the ids of the published forms.

import type { Bounds } from '../../framework/rules.ts';

/** A printed column, by the number of the image. */
export type Printed = Record<string, number>;

const byImage = (...values: number[]): Printed => Object.fromEntries(values.map((value, row) => [row + 1, value]));

export const HEADINGS: Readonly<Record<string, string>> = {
  'tlhqt-linked': 'TLHQT',
  'tlhqt-records': 'TLHQT',
  'lhqt-records': 'LHQT',
  'samet-tamminen': 'ST',
  'linear-ancestors': 'LQ',
  'pointer-records': 'PBQT',
};

/** Times are in milliseconds in all three tables. */
export const TABLE_III = {
  times: {
    'lhqt-records': byImage(702, 901, 913, 926, 986, 942, 811),
    'tlhqt-linked': byImage(765, 1147, 1099, 1076, 1310, 1250, 1206),
  },
  blackNodes: byImage(51, 418, 343, 256, 624, 585, 470),
  s1: byImage(70, 424, 356, 292, 609, 582, 465),
  s2: byImage(8, 31, 26, 18, 38, 34, 25),
};

export const TABLE_IV = {
  perimeter: {
    'tlhqt-records': byImage(5, 33, 27, 21, 48, 46, 37),
    'samet-tamminen': byImage(21, 109, 87, 55, 173, 143, 130),
  },
  euler: {
    'tlhqt-records': byImage(7, 90, 79, 62, 131, 134, 112),
    'samet-tamminen': byImage(33, 151, 119, 76, 238, 198, 149),
  },
  'label-built': {
    'tlhqt-records': byImage(12, 138, 102, 73, 230, 208, 154),
    'samet-tamminen': byImage(43, 172, 153, 117, 308, 286, 201),
  },
};

/** It has no row for image 7. */
export const TABLE_V = {
  'tlhqt-records': byImage(12, 138, 102, 73, 230, 208),
  'lhqt-records': byImage(73, 439, 308, 135, 717, 659),
  'samet-tamminen': byImage(43, 172, 153, 117, 308, 286),
  'linear-ancestors': byImage(570, 1589, 789, 471, 1572, 1277),
  'pointer-records': byImage(38, 369, 254, 113, 588, 572),
};

/** One column divided by another, image by image, to two decimals. */
export function divided(column: Printed, by: Printed): Printed {
  return Object.fromEntries(
    Object.entries(column).map(([image, value]) => [image, Number((value / by[image]).toFixed(2))]),
  );
}

/** A claim's `paperRange`: the least and the most of one column divided by another. */
export function rangeOf(column: Printed, by: Printed): Bounds {
  const ratios = Object.values(divided(column, by));
  return { min: Math.min(...ratios), max: Math.max(...ratios) };
}
