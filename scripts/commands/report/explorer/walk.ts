import { NONE, type PointerTree, pointer, type Side } from '../../../../algorithms/index.ts';

export interface Walk {
  /** NONE at the image's edge. */
  readonly neighbor: number;
  /** The leaf's ancestors, up to the one that it shares with the neighbour, or to the root if it has none. */
  readonly up: readonly number[];
  /** From below that ancestor to the neighbour. */
  readonly down: readonly number[];
}

/** The nodes that Samet's method visits on its way from a leaf to the neighbour on one side. */
export function walkTo(tree: PointerTree, leaf: number, side: Side): Walk {
  const lineage = (node: number): number[] => (node === NONE ? [] : [node, ...lineage(tree.parents[node])]);
  const neighbor = pointer.neighbor(tree, leaf, side);
  const [ancestors, others] = [lineage(leaf).slice(1), lineage(neighbor)];
  const down = others.filter((node) => !ancestors.includes(node)).reverse();
  const shared = ancestors.indexOf(others[down.length]);
  return { neighbor, up: shared < 0 ? ancestors : ancestors.slice(0, shared + 1), down };
}
