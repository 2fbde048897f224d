// A neighbour finder in C++. Copy this file, neighbors.cpp and quadbench.hpp into one folder:
//   quadbench run neighbors-worst-case --plugin neighbor-program-plugin.ts

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { definePlugin, defineProgram } from 'quadbench/plugin';

const mine = defineProgram({
  id: 'my-cpp',
  task: 'neighbors',
  title: 'My neighbour finder, in C++',
  // Called once in a run, with a scratch folder.
  command(folder) {
    const binary = join(folder, 'my-cpp');
    execFileSync('c++', ['-std=c++17', '-O2', join(import.meta.dirname, 'neighbors.cpp'), '-o', binary]);
    return [binary, 'qtlcld'];
  },
});

export default definePlugin({ contenders: [mine] });
