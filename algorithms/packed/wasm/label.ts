// Lays out the arrays for labeling, and calls the kernels in turn.

import { type PackedLabeling, reuse } from '../labeling.ts';
import { TILE_SIZE } from '../tree.ts';
import type { Leaves } from './leaves.ts';
import type { Placed, Workspace } from './workspace.ts';

/** How far the pieces stay ahead of the runs' labels, which overwrite them. */
const LEAD = 64;

function findPieces(workspace: Workspace, { rows, blocks }: Leaves, reach: number): number {
  const strips = workspace.reserve(rows.length);
  return workspace.kernels.findPieces(rows.address, rows.length / TILE_SIZE, blocks, reach, strips);
}

function joinPieces(workspace: Workspace, leaves: Leaves, { address, length }: Placed): number {
  const { kernels } = workspace;
  kernels.placePieces(address);
  kernels.startSets(workspace.reserve(length));
  while (kernels.joinBatch());
  leaves.joinSeams();
  return kernels.numberPieces(length);
}

/** Leaves the pieces' labels with the kernels, and returns the number of components. */
export function labelPieces(workspace: Workspace, leaves: Leaves, reach: number): number {
  const length = findPieces(workspace, leaves, reach);
  return joinPieces(workspace, leaves, { address: workspace.reserve(length), length });
}

export function labelRuns(
  workspace: Workspace,
  leaves: Leaves,
  reach: number,
  spent: PackedLabeling | undefined,
): PackedLabeling {
  const pieces = findPieces(workspace, leaves, reach);
  const firstRuns = workspace.reserve(leaves.rows.length + 1);
  const runs = workspace.kernels.numberRuns(firstRuns);
  const labels = workspace.reserve(runs + LEAD);
  const count = joinPieces(workspace, leaves, { address: labels + 4 * (runs + LEAD - pieces), length: pieces });
  workspace.kernels.labelRuns(firstRuns, labels);
  return {
    count,
    labels: takeOut(workspace, { address: labels, length: runs }, spent?.labels),
    firstRuns: takeOut(workspace, { address: firstRuns, length: leaves.rows.length + 1 }, spent?.firstRuns),
  };
}

export function takeOut(workspace: Workspace, result: Placed, spent: Int32Array | undefined): Int32Array {
  const view = workspace.view(result);
  if (!workspace.isKept) return view;
  const target = reuse(spent, view.length);
  target?.set(view);
  return target ?? view.slice();
}
