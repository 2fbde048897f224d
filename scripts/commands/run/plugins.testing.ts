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
