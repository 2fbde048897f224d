// The paper's three methods in the paper's language. The program is examples/neighbors.cpp, compiled once in a run.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { defineProgram, type ProgramContender } from '../framework/program.ts';

/** Returns the reason if it cannot. */
function compile(binary: string): string | undefined {
  const source = join(PACKAGE_ROOT, 'examples', 'neighbors.cpp');
  for (const compiler of process.env.CXX ? [process.env.CXX] : ['c++', 'g++', 'clang++']) {
    const { error, status, stderr } = spawnSync(compiler, ['-std=c++17', '-O2', source, '-o', binary]);
    if (error) continue;
    if (status === 0) return undefined;
    const lines = stderr.toString().trim().split('\n');
    return `${compiler} cannot compile ${source}: ${lines.find((line) => line.includes('error')) ?? lines[0]}`;
  }
  if (process.env.CXX) return `the compiler that CXX names, ${process.env.CXX}, cannot be started`;
  return 'no C++ compiler is on the path; install g++ or clang++, or name one in CXX';
}

function inCpp<Method extends string>(method: Method, name: string, color: string): ProgramContender<`${Method}-cpp`> {
  return defineProgram({
    id: `${method}-cpp`,
    task: 'neighbors',
    title: `${name}, in C++`,
    color,
    // Samet's records take 64 bytes a leaf; the table takes 4 a pixel, beside the pixels themselves.
    memory: ({ pixels, blackLeaves, whiteLeaves }) => 64 * (blackLeaves + whiteLeaves) + 6 * pixels,
    command(folder) {
      const binary = join(folder, 'quadbench-neighbors');
      return (existsSync(binary) ? undefined : compile(binary)) ?? [binary, method];
    },
  });
}

export const CPP_FINDERS = [
  inCpp('samet-records', 'Samet as published', '#cc6677'),
  inCpp('schrack', 'Schrack', '#999933'),
  inCpp('qtlcld', 'QTLCLD', '#44aa99'),
] as const;
