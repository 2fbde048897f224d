// The papers' labelers as methods of `analyze`.

import { padToSquare } from '../../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { packedToBitmap } from '../../../algorithms/packed/index.ts';
import { paperLabelers } from '../../../experiments/contenders/labelers.ts';
import type { LabelingContender } from '../../../experiments/tasks/labeling.ts';
import type { Method } from './methods.ts';

function geometryOf(labeler: LabelingContender, structure: unknown, connectivity: Connectivity): [number, number] {
  const both = labeler.geometry?.(structure, connectivity);
  const perimeter = both?.perimeter ?? labeler.perimeter?.(structure);
  const euler = both?.euler ?? labeler.euler?.(structure, connectivity);
  if (perimeter === undefined || euler === undefined) throw new TypeError(`${labeler.id} has no geometry`);
  return [perimeter, euler];
}

/** White padding changes no component, perimeter or Euler number. These methods paint the whole square at once. */
function onPaddedSquare(labeler: LabelingContender): Method {
  return {
    id: labeler.id,
    connectivities: labeler.connectivities ?? [4],
    memory: ({ size, tree }, painted) =>
      tree.width * tree.height + (labeler.memory?.(size) ?? 0) + (painted ? 4 * size.blackLeaves : 0),
    run({ tree, size }, connectivity) {
      const structure = labeler.build(padToSquare(packedToBitmap(tree)), {});
      const [perimeter, euler] = geometryOf(labeler, structure, connectivity);
      const labels = labeler.label(structure, connectivity);
      let square: Int32Array | undefined;
      const paintRow = (y: number, row: Int32Array): void => {
        if (!square) {
          square = new Int32Array(size.pixels);
          labeler.paint(structure, labels, square);
        }
        row.set(square.subarray(y << size.level, (y << size.level) + row.length));
      };
      return { count: labels.count, perimeter, euler, paintRow };
    },
  };
}

export const PAPER_METHODS: readonly Method[] = paperLabelers.map(onPaddedSquare);
