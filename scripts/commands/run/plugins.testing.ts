import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../cli.testing.ts';

export const WORST_CASE = ['run', 'neighbors-worst-case', '--preset', 'smoke'];

/** Writes a plug-in outside the checkout. In it, `finder` and `labeler` make a right contender with some changes. */
export function writePlugin(body: string, folder = scratch(), name = 'plugin.ts') {
  const source = `
    import * as fs from 'node:fs';
    import * as library from 'quadbench';
    import * as harness from 'quadbench/plugin';
    const finder = (id, changes = {}) => harness.defineNeighborFinder({
      id,
      build: library.buildPointerTree,
      locate: library.pointerLocate,
      neighbor: library.pointerNeighbor,
      block: library.pointerBlock,
      ...changes,
    });
    const labeler = (id, changes = {}) => harness.defineLabeler({
      id,
      build: library.buildTlhqt,
      label: library.labelTlhqt,
      paint: library.paintLhqt,
      ...changes,
    });
    ${body}`;
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

export const OUT = ['--results', 'out', '--no-report'];

/** The source of a plug-in whose experiment `mine` has one image at each level, the largest first. */
export const experimentOn = (contenders: string, operations: string[], pixel = '() => random() < 0.5') => `{
  experiments: [{
    id: 'mine', title: 'Mine', question: 'Which?', paper: { id: 'mine', title: 'Mine' },
    task: harness.labelingTask,
    contenders: ${contenders},
    workloads: [{
      operations: ${JSON.stringify(operations)},
      levels: { smoke: [4, 5], quick: [], paper: [] },
      dataset: { id: 'drawn', title: 'Drawn', images: ({ levels }) => levels.toReversed().map((level) => {
        const [random, side] = [harness.seededRandom(level), 2 ** level];
        const pixels = Uint8Array.from({ length: side * side }, ${pixel});
        return { name: 'a', level, load: () => ({ width: side, height: side, pixels }) };
      }) },
    }],
  }],
}`;
