// A labeler in C++. Copy this file, labeler.cpp and quadbench.hpp into one folder:
//   quadbench run peers granularity --plugin labeler-plugin.ts --images masks/ --whole

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { definePlugin, defineProgram } from 'quadbench/plugin';

const mine = defineProgram({
  id: 'mine',
  task: 'labeling',
  title: 'My labeler of runs, in C++',
  // Called once in a run, with a scratch folder.
  command(folder) {
    const binary = join(folder, 'my-labeler');
    execFileSync('c++', ['-std=c++17', '-O3', join(import.meta.dirname, 'labeler.cpp'), '-o', binary]);
    return [binary];
  },
});

export default definePlugin({ contenders: [mine] });
