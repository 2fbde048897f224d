import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { PACKAGE_ROOT } from '../../../datasets/package-root.ts';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch, startQuadbench } from '../../cli.testing.ts';
import { experimentOn, OUT, writePlugin } from './plugins.testing.ts';

/** Counts the perimeter, with the fault that its argument names. */
const SOURCE = `
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <unistd.h>
#include "quadbench.hpp"

int perimeter(const quadbench::Bitmap &bitmap) {
  auto black = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < bitmap.width && y < bitmap.height && bitmap.pixels[y * bitmap.width + x];
  };
  int edges = 0;
  for (int y = 0; y <= bitmap.height; y++)
    for (int x = 0; x <= bitmap.width; x++)
      edges += (black(x, y) != black(x - 1, y)) + (black(x, y) != black(x, y - 1));
  return edges;
}

int main(int, char **arguments) {
  const std::string fault = arguments[1];
  if (fault == "chatty") std::cout << "starting up" << std::endl;
  return quadbench::serve("edges 1.2", [&](auto &operation, auto &bitmap, auto &) -> std::optional<quadbench::Trial> {
    if (operation != "perimeter") return std::nullopt;
    if (fault == "throws") throw std::runtime_error("out of nodes");
    auto edges = std::make_shared<int>(-1), runs = std::make_shared<int>(0);
    auto run = [&, edges, runs] {
      if (fault == "crashes") raise(SIGKILL);
      if (fault == "hangs") {
        fork();
        std::ofstream("pids", std::ios::app) << getpid() << std::endl;
        for (;;) pause();
      }
      if (fault != "remembers" || *edges < 0) *edges = perimeter(bitmap) + (fault == "wrong");
      return *edges + (fault == "drifts" ? (*runs)++ : 0);
    };
    return quadbench::Trial{run, [edges] { return std::vector<int32_t>{*edges}; }};
  });
}`;

/** Right on a white image, but for its clock. */
const withClock = (run: string) => `echo quadbench 1 sh; while read -r request rest; do case $request in
  *image) echo ok;; *prepare) echo ok;; run) ${run};;
  answer) printf 'answer 4\\n\\0\\0\\0\\0';; esac; done`;

const pidsIn = (cwd: string) =>
  existsSync(join(cwd, 'pids')) ? readFileSync(join(cwd, 'pids'), 'utf8').trim().split('\n') : [];
const isRunning = (pid: string) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString().trim());

describe.skipIf(spawnSync('g++', ['--version']).error)('programs', () => {
  const folder = scratch();
  const binary = join(folder, 'edges');
  const programs = (faults: string[], more = '') =>
    writePlugin(`const program = (id, command) => harness.defineProgram({ id, task: 'labeling', command });
      const faulty = ${JSON.stringify(faults)}.map((fault) => program(fault, [${JSON.stringify(binary)}, fault]));
      export default ${experimentOn(`[...faulty, ${more}]`, ['perimeter', 'euler'])};`);
  let run: Awaited<ReturnType<typeof quadbench>>;

  beforeAll(async () => {
    writeFileSync(join(folder, 'edges.cpp'), SOURCE);
    const flags = ['-std=c++17', '-Wall', '-Werror', '-I', join(PACKAGE_ROOT, 'examples')];
    expect(spawnSync('g++', [...flags, 'edges.cpp', '-o', binary], { cwd: folder }).stderr.toString()).toBe('');
    const plugin = programs(
      ['wrong', 'drifts', 'throws', 'chatty', 'crashes', 'hangs', 'remembers'],
      `program('missing', ['./no-such-program']),
      program('unready', () => 'there is no compiler'),
      program('miscompiled', () => { throw new Error('syntax error'); }),
      program('right', (folder) => {
        fs.appendFileSync('compiled', 'once');
        fs.copyFileSync(${JSON.stringify(binary)}, folder + '/copy');
        return [folder + '/copy', 'none'];
      })`,
    );
    run = await quadbench(['run', 'mine', '--preset', 'smoke', '--plugin', plugin, '--timeout', '3', ...OUT]);
  });

  test('a right one is prepared once, and timed in the operations that it has, with its version on record', () => {
    const { rows, run: record } = readResults(join(run.cwd, 'out'));
    const measured = rows.filter(({ algorithm }) => algorithm !== 'image');
    expect(measured.map(({ algorithm, operation, metric, level }) => [algorithm, operation, metric, level])).toEqual([
      ['right', 'perimeter', 'time', 5],
      ['right', 'perimeter', 'time', 4],
    ]);
    expect(record.programs?.right).toBe('edges 1.2');
    expect(readFileSync(join(run.cwd, 'compiled'), 'utf8')).toBe('once');
    expect(run.status).toBe(1);
  });

  test.each([
    /wrong was wrong in perimeter .*\n.*2×2 image[\s\S]*expected: 0\n +actual: +1/,
    /drifts was wrong in perimeter .*checksum/,
    /throws threw in perimeter .*out of nodes/,
    /chatty threw .*wrote "starting up" in place of "quadbench 1 VERSION"/,
    /crashes crashed in perimeter .*its program ended with SIGKILL/,
    /hangs hung in perimeter .*3 s/,
    /remembers remembered its answer in perimeter .*first call takes/,
    /notice: missing was skipped .*no-such-program was not found/,
    /notice: unready was skipped .*there is no compiler/,
    /miscompiled threw .*syntax error/,
  ])('a faulty one is reported: %s', (message) => {
    expect(run.stderr).toMatch(message);
  });

  test('a hung one is ended with its children', () => {
    expect(pidsIn(run.cwd).map(isRunning)).toEqual([false, false]);
  });

  test('none outlives a runner that is killed', async () => {
    const cwd = scratch();
    const { child } = startQuadbench(['run', 'mine', '--preset', 'smoke', '--plugin', programs(['hangs'])], { cwd });
    await vi.waitFor(() => expect(pidsIn(cwd).map(isRunning)).toEqual([true, true]), 60_000);
    child.kill('SIGKILL');
    await vi.waitFor(() => expect(pidsIn(cwd).map(isRunning)).toEqual([false, false]), 30_000);
  });
});

test.skipIf(process.platform === 'win32')("a program's clock is held to the runner's", async () => {
  const scripts = { slow: withClock('echo ran 900000000000 0'), fast: withClock('sleep 0.16; echo ran 20000000 0') };
  const plugin = writePlugin(`const contenders = Object.entries(${JSON.stringify(scripts)}).map(([id, script]) =>
      harness.defineProgram({ id, task: 'labeling', command: ['sh', '-c', script] }));
    export default ${experimentOn('contenders', ['perimeter'], '() => 0')};`);
  const { stderr } = await quadbench(['run', 'mine', '--preset', 'smoke', '--levels', '4', '--plugin', plugin, ...OUT]);
  expect(stderr).toMatch(/slow was wrong in perimeter .*reported 900000000000 ns for a batch that took \d+ ns/);
  expect(stderr).toMatch(/fast was wrong in perimeter .*reported 20000000 ns for a batch that took \d+ ns/);
});
