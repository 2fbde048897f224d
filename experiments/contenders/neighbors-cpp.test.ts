import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createBitmap } from '../../algorithms/core/bitmap.ts';
import { spiral } from '../../algorithms/core/bitmaps.testing.ts';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { readResults } from '../../results/store/read.ts';
import { quadbench, scratch } from '../../scripts/cli.testing.ts';
import { compileCpp } from './cpp-compiler.ts';
import { CPP_FINDERS } from './neighbors-cpp.ts';

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(spawnSync('c++', ['--version']).error)('with a compiler', () => {
  test('the three methods, and the example plug-in copied elsewhere, agree with the oracle and are timed', async () => {
    const cwd = scratch();
    for (const file of ['neighbor-program-plugin.ts', 'neighbors.cpp', 'quadbench.hpp']) {
      copyFileSync(join(PACKAGE_ROOT, 'examples', file), join(cwd, file));
    }
    const mixed = spiral(32);
    mixed.pixels.fill(1, 0, 9 * 32).fill(0, 16 * 32 + 5);
    for (const [name, { width, pixels }] of Object.entries({ mixed, white: createBitmap(32) })) {
      writeFileSync(join(cwd, `${name}.pbm`), `P1 ${width} ${width}\n${pixels.join(' ')}\n`);
    }
    const ids = [...CPP_FINDERS.map(({ id }) => id), 'my-cpp'];
    const command = `run neighbors-natural --preset smoke --images mixed.pbm white.pbm --algorithms ${ids}
      --plugin neighbor-program-plugin.ts --no-report --results out`;
    const { status, stderr } = await quadbench(command.split(/\s+/), { cwd });
    expect(status, stderr).toBe(0);
    const timed = readResults(join(cwd, 'out')).rows.filter(({ metric }) => metric === 'time');
    const expected = ids.flatMap((id) => [`${id} neighbor`, `${id} locate-neighbor`, `${id} locate-side-leaves`]);
    expect(timed.map((row) => `${row.algorithm} ${row.operation}`).sort()).toEqual([...expected, ...expected].sort());
  });
});

describe('without one, the reason for skipping is given', () => {
  test.each([
    ['', /no C\+\+ compiler is on the path/],
    ['no-such-compiler', /CXX names, no-such-compiler, cannot be started/],
    [process.execPath, /cannot compile .*neighbors\.cpp: ./],
  ])('CXX=%s', async (compiler, reason) => {
    vi.stubEnv('PATH', scratch());
    vi.stubEnv('CXX', compiler);
    const { command } = CPP_FINDERS[0];
    expect(typeof command === 'function' && (await command(scratch()))).toMatch(reason);
  });
});

test('a program is compiled again only for other sources, flags or compilers, or without a sound cache', () => {
  const [folder, cache] = [scratch(), scratch()];
  const [compiler, source, header, version, log] = ['my c++.cjs', 'a.cpp', 'a.hpp', 'version', 'log'].map((name) =>
    join(folder, name),
  );
  writeFileSync(
    compiler,
    `const fs = require('fs'), args = process.argv.slice(2);
    if (args.includes('--version')) console.log(fs.readFileSync(${JSON.stringify(version)}, 'utf8'));
    else fs.appendFileSync(${JSON.stringify(log)}, 'x'), fs.writeFileSync(args.at(-1), args[0], { mode: 0o700 });`,
  );
  for (const file of [source, header, version]) writeFileSync(file, '1');
  const compiles = (flag = '-m64') => {
    writeFileSync(log, '');
    vi.stubEnv('CXX', `"${process.execPath}" "${compiler}" ${flag}`);
    const binary = join(scratch(), 'a');
    expect([compileCpp([source, header], binary), readFileSync(binary, 'utf8')]).toEqual([undefined, flag]);
    return readFileSync(log, 'utf8') === 'x';
  };
  vi.stubEnv('QUADBENCH_CACHE', cache);
  expect([compiles(), compiles(), compiles('-m32')]).toEqual([true, false, true]);
  for (const file of [header, version]) {
    writeFileSync(file, '2');
    expect(compiles()).toBe(true);
  }
  for (const name of readdirSync(join(cache, 'programs'))) writeFileSync(join(cache, 'programs', name), 'cut');
  expect([compiles(), compiles()]).toEqual([true, false]);
  vi.stubEnv('QUADBENCH_CACHE', source);
  expect(compiles()).toBe(true);
});
