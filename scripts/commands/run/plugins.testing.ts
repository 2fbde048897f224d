import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../cli.testing.ts';

export const WORST_CASE = ['run', 'neighbors-worst-case', '--preset', 'smoke'];

/** Writes a plug-in outside the checkout. `finder(id, changes)` in it makes Samet's algorithm under another name. */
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
    ${body}`;
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

export const OUT = ['--results', 'out', '--no-report'];

/** The source of a plug-in whose experiment `mine` puts labelers to one image, of noise by default, at two levels. */
export const experimentOn = (contenders: string, operations: string[], pixel = '() => random() < 0.5') => `{
  experiments: [{
    id: 'mine', title: 'Mine', question: 'Which?', paper: { id: 'mine', title: 'Mine' },
    task: harness.labelingTask,
    contenders: ${contenders},
    workloads: [{
      operations: ${JSON.stringify(operations)},
      levels: { smoke: [4, 5], quick: [], paper: [] },
      dataset: { id: 'drawn', title: 'Drawn', images: ({ levels }) => levels.map((level) => ({ name: 'a', level, load() {
        const [random, side] = [harness.seededRandom(level), 2 ** level];
        return { width: side, height: side, pixels: Uint8Array.from({ length: side * side }, ${pixel}) };
      } })) },
    }],
  }],
}`;
