// The command line as a process in a CI job.

import { spawn, spawnSync } from 'node:child_process';
import { existsSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { PACKAGE_ROOT } from '../datasets/package-root.ts';
import { CLI, quadbench, scratch } from './cli.testing.ts';
import { repository } from './commands/compare/repository.testing.ts';
import { writePlugin } from './commands/run/plugins.testing.ts';

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each(['SIGTERM', 'SIGKILL'] as const)('a run stops and frees its lock when npm gets %s', async (signal) => {
    const cwd = scratch();
    writePlugin(
      `export default { contenders: [finder('stalls', { build() { fs.writeFileSync('started', ''); for (;;); } })] };`,
      cwd,
    );
    const options = '--algorithms stalls --plugin plugin.ts --timeout 100 --results out';
    const bench = `true && node ${CLI} run neighbors-worst-case ${options} && true`;
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ scripts: { bench } }));
    const npm = spawn('npm', ['run', 'bench'], { cwd, stdio: 'ignore' });
    const locks = () => readdirSync(join(cwd, 'out')).filter((name) => name.startsWith('run.lock'));
    await vi.waitFor(() => expect(existsSync(join(cwd, 'started'))).toBe(true), { timeout: 60_000 });
    expect(locks()).toHaveLength(1);
    npm.kill(signal);
    await vi.waitFor(() => expect(locks()).toEqual([]), { timeout: 30_000 });
  });

  test('a full disk under stdout is one line and exit 2, not a finding', () => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'] as const;
    const { status, stderr } = spawnSync(process.execPath, [CLI, 'list'], { stdio: [...stdio], encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, 'error: cannot write the output: the disk is full\n']);
  });
});

test.each([
  ['18.20.4', 2],
  ['20.18.3', 2],
  ['20.19.0', 0],
  ['21.7.3', 2],
  ['22.11.0', 2],
  ['22.12.0', 0],
  ['24.0.0', 0],
])('Node %s exits with %d', (version, expected) => {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  const { status, stderr } = spawnSync(process.execPath, ['--import', pretend, CLI, '--version'], { encoding: 'utf8' });
  const refusal = `error: quadbench needs Node 20.19, or 22.12 or later, and this is ${version}\n`;
  expect([status, stderr]).toEqual([expected, expected === 0 ? '' : refusal]);
});

const TINY_RUN = 'run neighbors-worst-case --preset smoke --levels 3 --no-timing --no-report --results out'.split(' ');

test('a missing temporary folder is named, and is no finding', async () => {
  const missing = join(scratch(), 'missing');
  const { status, stderr } = await quadbench(TINY_RUN, { env: { TMPDIR: missing, TEMP: missing } });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`temporary folder ${missing}: it does not exist`)]);
});

test('a run says so if git distrusts the owner of its repository', async () => {
  const project = repository();
  project.plugin();
  project.commit();
  const env = {
    GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CONFIG_GLOBAL: join(scratch(), 'a'),
  };
  const args = [...TINY_RUN, '--plugin', 'plugin.ts', '--algorithms', 'mine'];
  const { status, stderr } = await quadbench(args, { cwd: project.cwd, env });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/records no commit.*--add safe\.directory/)]);
});

test('package.json promises the same versions', () => {
  expect(JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).engines.node).toBe('^20.19 || >=22.12');
});
