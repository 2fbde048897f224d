// The paper's three methods in the paper's language. The program is examples/neighbors.cpp.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { defineProgram, type ProgramContender } from '../framework/program.ts';

const SOURCES = ['neighbors.cpp', 'quadbench.hpp'].map((name) => join(PACKAGE_ROOT, 'examples', name));

function inCpp<Method extends string>(method: Method, name: string, color: string): ProgramContender<`${Method}-cpp`> {
  return defineProgram({
    id: `${method}-cpp`,
    task: 'neighbors',
    title: `${name}, in C++`,
    color,
    // Samet's records take 64 bytes a leaf; the table takes 4 a pixel, beside the pixels themselves.
    memory: ({ pixels, blackLeaves, whiteLeaves }) => 64 * (blackLeaves + whiteLeaves) + 6 * pixels,
    async command(folder) {
      // Every worker loads this file, and only one needs a compiler.
      const { compileCpp } = await import('./cpp-compiler.ts');
      const binary = join(folder, `quadbench-neighbors${process.platform === 'win32' ? '.exe' : ''}`);
      return (existsSync(binary) ? undefined : compileCpp(SOURCES, binary)) ?? [binary, method];
    },
  });
}

export const CPP_FINDERS = [
  inCpp('samet-records', 'Samet as published', '#cc6677'),
  inCpp('schrack', 'Schrack', '#999933'),
  inCpp('qtlcld', 'QTLCLD', '#44aa99'),
] as const;
