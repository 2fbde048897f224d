// Native OpenCV as the raster peer, through Python's cv2. The program is examples/opencv-native.py.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { COLORS } from '../framework/palette.ts';
import { defineProgram, type ProgramContender } from '../framework/program.ts';

/** Looks for the module without the half second that importing it takes. */
function hasOpenCv(python: string): boolean {
  const script = 'import importlib.util, sys; sys.exit(importlib.util.find_spec("cv2") is None)';
  return spawnSync(python, ['-c', script], { stdio: 'ignore' }).status === 0;
}

/** Python and its libraries, whatever the image. */
const INTERPRETER_BYTES = 2 ** 26;

function inPython<Id extends string>(
  id: Id,
  title: string,
  color: string,
  ...algorithm: string[]
): ProgramContender<Id> {
  return defineProgram({
    id,
    task: 'labeling',
    title,
    color,
    // The pixels twice, the labels and their equivalences, and the answer's copies on its way to the check.
    memory: ({ pixels }) => INTERPRETER_BYTES + 24 * pixels,
    command() {
      const python = process.env.QUADBENCH_PYTHON || ['python3', 'python'].find(hasOpenCv);
      if (!python) return 'no Python on the path has cv2; install it, or name one that does in QUADBENCH_PYTHON';
      return [python, join(PACKAGE_ROOT, 'examples', 'opencv-native.py'), ...algorithm];
    },
  });
}

export const opencvNative = inPython(
  'opencv-native',
  'Native OpenCV on one thread, with its fastest algorithm for each image',
  COLORS.wine,
);

/** The algorithms that opencv-native chooses from. */
export const opencvAlgorithms = [
  inPython('opencv-sauf', 'Native OpenCV’s SAUF (Wu et al.), on one thread', '#ddaa33', 'SAUF'),
  inPython('opencv-bbdt', 'Native OpenCV’s BBDT (Grana et al.), on one thread; 8-connected only', '#228833', 'BBDT'),
  inPython('opencv-spaghetti', 'Native OpenCV’s Spaghetti (Bolelli et al.), on one thread', '#6699cc', 'Spaghetti'),
] as const;
