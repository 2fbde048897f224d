// The task "measure, clean, outline and store the regions of an image", on a structure that is already built.

import type { Bitmap } from '../../algorithms/core/bitmap.ts';
import type { PackedOutline, PackedRegions } from '../../algorithms/packed/regions/index.ts';
import type { Answer, Contender, Operation, Task } from '../framework/task.ts';
import { normalizeLabels, oracleLabels } from '../oracles/components.ts';
import { faultOfPolygon, oracleFillHoles, oracleRasterize, oracleRegions, oracleSieve } from '../oracles/regions.ts';

/** Components are 4-connected. */
export interface RegionsContender<Structure = unknown, Id extends string = string> extends Contender<Structure, Id> {
  readonly task: 'regions';
  /** In any order. */
  table(structure: Structure): PackedRegions;
  sieve(structure: Structure, minArea: number): Structure;
  fillHoles(structure: Structure): Structure;
  /** In any order. */
  outlines(structure: Structure): readonly PackedOutline[];
  toBytes(structure: Structure): Uint8Array;
  fromBytes(bytes: Uint8Array): Structure;
  /** Only for checking. Black is 1. */
  toBitmap(structure: Structure): Bitmap;
}

const MIN_AREA = 20;

/** `prepare` returns the work that is counted, and `answerOf` reads its result. */
function operation<Id extends string, Result>(
  id: Id,
  expected: (bitmap: Bitmap) => Answer,
  prepare: (contender: RegionsContender, structure: unknown) => () => Result,
  answerOf: (result: Result, contender: RegionsContender, bitmap: Bitmap) => Answer,
): Operation<RegionsContender, undefined, Id> {
  return {
    id,
    expected: ({ bitmap }) => expected(bitmap),
    prepare(contender, { bitmap }, built) {
      const work = prepare(contender, built());
      return {
        run: () => (work() === undefined ? 0 : 1),
        check: () => ({ answer: answerOf(work(), contender, bitmap), checksum: 1 }),
      };
    },
  };
}

function tableAnswer(rows: readonly (readonly number[])[]): Answer {
  const sorted = rows.toSorted((a, b) => a.reduce((order, value, column) => order || value - b[column], 0));
  return new Int32Array(Float64Array.from(sorted.flat()).buffer);
}

function expectedTable(bitmap: Bitmap): Answer {
  const { labels, count } = oracleLabels(bitmap);
  return tableAnswer(oracleRegions(labels, bitmap.width, count, 4));
}

function answerOfTable(table: PackedRegions): Answer {
  const { area, left, top, width, height, centroidX, centroidY, perimeter, holes } = table;
  const columns = [area, left, top, width, height, centroidX, centroidY, perimeter, holes];
  return tableAnswer(Array.from({ length: table.count }, (_, index) => columns.map((column) => column[index])));
}

function answerOfOutlines(outlines: readonly PackedOutline[], _: unknown, { width, height }: Bitmap): Answer {
  const all = outlines.map(({ polygons }) => polygons);
  const fault = all.flat().map(faultOfPolygon).find(Boolean);
  if (fault) throw new RangeError(`an outline is not valid: ${fault}`);
  return normalizeLabels(oracleRasterize(all, width, height));
}

const pixelsOf = (structure: unknown, contender: RegionsContender): Answer => contender.toBitmap(structure).pixels;
const onesOf = ({ pixels }: Bitmap): Answer => pixels.map((pixel) => (pixel ? 1 : 0));

export type RegionsOperation = 'table' | 'sieve' | 'fill-holes' | 'outlines' | 'to-bytes' | 'from-bytes';

export const regionsTask: Task<RegionsContender, undefined, RegionsOperation> = {
  id: 'regions',
  requires: ['table', 'sieve', 'fillHoles', 'outlines', 'toBytes', 'fromBytes', 'toBitmap'],
  metrics: [],
  operations: [
    operation('table', expectedTable, (contender, structure) => () => contender.table(structure), answerOfTable),
    operation(
      'sieve',
      (bitmap) => oracleSieve(bitmap, MIN_AREA, 4).pixels,
      (contender, structure) => () => contender.sieve(structure, MIN_AREA),
      pixelsOf,
    ),
    operation(
      'fill-holes',
      (bitmap) => oracleFillHoles(bitmap, 4).pixels,
      (contender, structure) => () => contender.fillHoles(structure),
      pixelsOf,
    ),
    operation(
      'outlines',
      (bitmap) => oracleLabels(bitmap).labels,
      (contender, structure) => () => contender.outlines(structure),
      answerOfOutlines,
    ),
    operation(
      'to-bytes',
      onesOf,
      (contender, structure) => () => contender.toBytes(structure),
      (bytes, contender) => pixelsOf(contender.fromBytes(bytes), contender),
    ),
    operation(
      'from-bytes',
      onesOf,
      (contender, structure) => {
        const bytes = contender.toBytes(structure);
        return () => contender.fromBytes(bytes);
      },
      pixelsOf,
    ),
  ],
};
